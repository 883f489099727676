(** The checker, and the theorem that it is sound. *)

From Earwitness Require Export Agreement Bounds Feasibility Protection Whole.

(** Hints need no trust: with wrong ones, [check] says [false] or is right all the same.
    [DesignHints] serve plain problems only. The bound comes from the [proof], if there is one. *)
Inductive hints :=
| DesignHints (home_labels top_labels : labels) (s : strength) (c : coverage)
    (connecting protecting : list (site * site)) (blocks : list block) (degrees : list demand)
    (proof : option whole)
| WideHints (h : protection) (proof : option whole)
| ObstacleHints (n : need) (f : fence).

Definition check_names (p : problem) : bool :=
  rising name (links p) && all (fun l => 0 <=? price l) (links p) && rising risk_name (risks p).

Definition check_ratio (total bound : Z) (r : ratio) : bool :=
  (0 <=? numerator r) && (denominator r * total <=? numerator r * bound).

Definition all_known (usable : table (option link)) (names : list positive) : bool :=
  all (fun k => passes usable k (fun _ => true)) names.

(** That the design has a link of each name and is feasible, and that none is below the bound. *)
Definition check_design (p : problem) (names : list positive) (design : list link) (bound : Z)
    (h : hints) : bool :=
  let m := survive p in
  match h with
  | DesignHints home_labels top_labels s c connecting protecting blocks degrees proof =>
      let r := requirement_of p in
      let d := show m design s in
      let f := plant (links p) home_labels top_labels in
      let n := needs_of p r f d connecting protecting in
      all_known (usable d) names
      && (is_plain p && check_forest (links p) home_labels f && check_requirement p r f d c design)
      && match proof with
         | Some w => check_whole p (catalogue_of p) r w bound
         | None =>
             if bound <=? total block_bound blocks then check_blocks m f n blocks
             else (2 * bound - 1 <=? total amount degrees) && check_degrees p r d n degrees
         end
  | WideHints h proof =>
      let c := catalogue_of p in
      all_known (index name design) names && check_protection p c design h
      && match proof with
         | Some w => check_whole p c (requirement_of p) w bound
         | None => bound <=? 0
         end
  | ObstacleHints _ _ => false
  end.

Definition check (p : problem) (c : claim) (h : hints) : bool :=
  check_names p &&
  match c, h with
  | Solved names paid bound ratios, _ =>
      let chosen := set_of names in
      let design := select (fun l => member chosen (name l)) (links p) [] in
      all (fun l => negb (existing l) || member chosen (name l)) (links p)
      && (total price design =? paid)
      && all (check_ratio paid bound) ratios
      && check_design p names design bound h
  | Infeasible, ObstacleHints n f => check_obstacle p n f
  | Infeasible, _ => false
  end.

Lemma names_sound p : check_names p = true -> well_named p.
Proof.
  intros C; apply andb_prop in C as [C Risks]; apply andb_prop in C as [Links Prices].
  repeat split; auto using rising_distinct; intros l Hl; apply (all_in Prices) in Hl; now facts.
Qed.

Lemma design_sound p names design bound h :
  well_named p -> (forall l, In l design <-> kept p names l) ->
  (forall l, offered p l -> existing l = true -> keeps names l = true) ->
  check_design p names design bound h = true ->
  all_known (index name design) names = true /\ feasible p names
  /\ forall rival, feasible p rival -> bound <= cost p rival.
Proof.
  intros Named Design Built C; assert (Proper := proper_links _ Named).
  assert (Sub : incl design (links p)) by (intros l Hl; now apply Design in Hl as []).
  destruct h as [hs ts s c connecting protecting blocks degrees proof | h proof |]; [| |easy];
    apply andb_prop in C as [C Bound]; apply andb_prop in C as [Known C]; (split; [exact Known|]).
  2: { split; [apply (protection_feasible p design h); auto; apply Design|]; intros rival F.
       destruct proof as [w|]; [now apply (whole_bound p w)|].
       facts; transitivity 0; auto; apply sum_nonneg; intros l Hl.
       apply (no_negative_price _ Proper) in Hl; now destruct (keeps rival l). }
  apply andb_prop in C as [C Met]; apply andb_prop in C as [Plain Split].
  apply check_forest_sound in Split;
    apply (requirement_met _ _ _ _ _ Split) in Met as [Connects Protects].
  split; [apply feasibility_agrees; auto; split; auto|].
  - intros u v A B P; apply (connected_mono _ _ _ _ (Connects u v A B P)), Design.
  - intros u v k A j L P; apply (has_paths_mono _ _ _ _ _ _ _ (Protects u v k A j L P));
      [lia | apply Design].
  - intros rival F; destruct proof as [w|]; [now apply (whole_bound p w)|].
    apply feasibility_agrees in F; auto.
    assert (Needs := needs_met p _ design s connecting protecting rival Split Sub F).
    destruct (bound <=? _) eqn:E.
    + apply Z.leb_le in E;
        apply (Z.le_trans _ _ _ E), (blocks_bound _ _ _ _ _ _ Proper Split Needs Bound).
    + apply andb_prop in Bound as [L D]; apply Z.leb_le in L.
      assert (T := degrees_bound _ _ _ _ _ _ Sub F Needs D); lia.
Qed.

Theorem check_sound : forall p c h, check p c h = true -> holds p c.
Proof.
  intros p c h C; apply andb_prop in C as [Named C]; apply names_sound in Named; split;
    [apply Named|].
  destruct c as [names paid bound ratios|]; [|destruct h; try easy; eauto using obstacle_sound].
  cbv zeta in C; set (design := select _ _ _) in C.
  assert (Keeps : forall l, member (set_of names) (name l) = keeps names l)
    by (intros; apply member_add_all).
  assert (Design : forall l, In l design <-> kept p names l).
  { intros l; unfold design, kept; rewrite in_select, Keeps; simpl; tauto. }
  apply andb_prop in C as [C Shown]; apply andb_prop in C as [C Ratios];
    apply andb_prop in C as [Existing Paid].
  apply (design_sound p names) in Shown as (Names & Feasible & Least); auto.
  2: { intros l Hl E; apply (all_in Existing) in Hl; now rewrite E, Keeps in Hl. }
  split; [|split; [easy | split]].
  - intros k Hk; apply (all_in Names), passes_index in Hk as (l & Hl & <- & _).
    apply in_map; now apply Design in Hl as [].
  - apply Z.eqb_eq in Paid as <-; unfold design;
      rewrite total_sum, select_filter, app_nil_r, sum_rev, sum_filter.
    apply sum_ext; intros l _; now rewrite Keeps.
  - intros rival F; apply Least in F; split; auto.
    intros q Hq; apply (all_in Ratios) in Hq; unfold check_ratio in Hq; facts; nia.
Qed.
