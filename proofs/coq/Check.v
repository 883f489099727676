(** The checker, and the theorem that it is sound. *)

From Earwitness Require Export Bounds Feasibility.

(** Hints need no trust: with wrong ones, [check] says [false] or is right all the same. *)
Inductive hints :=
| DesignHints (home_labels top_labels : labels) (s : strength) (c : coverage)
    (connecting protecting : list (site * site)) (blocks : list block) (degrees : list demand)
| ObstacleHints (u v : site) (b : barrier).

Definition check_links (ls : list link) : bool := rising name ls && all (fun l => 0 <=? price l) ls.

Definition check_ratio (total bound : Z) (r : ratio) : bool :=
  (0 <=? numerator r) && (denominator r * total <=? numerator r * bound).

Definition check (p : problem) (c : claim) (h : hints) : bool :=
  let m := survive p in
  let r := requirement_of p in
  check_links (links p) &&
  match c, h with
  | Solved names paid bound ratios,
    DesignHints home_labels top_labels s c connecting protecting blocks degrees =>
      let chosen := set_of names in
      let design := select (fun l => member chosen (name l)) (links p) [] in
      let d := show m design s in
      let f := plant (links p) home_labels top_labels in
      let n := needs_of p r f d connecting protecting in
      all (fun k => passes (usable d) k (fun _ => true)) names
      && all (fun l => negb (existing l) || member chosen (name l)) (links p)
      && (total price design =? paid)
      && all (check_ratio paid bound) ratios
      && check_forest (links p) home_labels f
      && check_requirement p r f d c design
      && if bound <=? total block_bound blocks then check_blocks m f n blocks
         else (2 * bound - 1 <=? total amount degrees) && check_degrees p r d n degrees
  | Infeasible, ObstacleHints u v b =>
      negb (where_possible p) && demanded p r (1 + how_many (failed b)) u v
      && separates m (incidence (links p)) b u v
  | _, _ => false
  end.

Lemma links_proper ls : check_links ls = true -> proper ls.
Proof.
  intros C; apply andb_prop in C as [R P]; split; [now apply rising_distinct|].
  intros l Hl; apply (all_in P) in Hl; now facts.
Qed.

Theorem check_sound : forall p c h, check p c h = true -> holds p c.
Proof.
  intros p c h C; apply andb_prop in C as [Proper C]; apply links_proper in Proper; split;
    [apply Proper|].
  destruct c as [names paid bound ratios|],
    h as [hs ts s c connecting protecting blocks degrees | u v b]; try discriminate.
  2: { apply andb_prop in C as [C Apart]; apply andb_prop in C as [W D]; rewrite how_many_size in D;
         facts.
       intros design F; apply (demanded_paths p design) in D; [|auto | congruence].
       apply (barrier_paths _ _ _ _ _ (1 + size (failed b))) in Apart; [lia|].
       apply (has_paths_mono _ _ _ _ _ _ _ D); [lia | now intros l []]. }
  cbv zeta in C; set (design := select _ _ _) in C.
  assert (Keeps : forall l, member (set_of names) (name l) = keeps names l)
    by (intros; apply member_add_all).
  assert (Design : forall l, In l design <-> kept p names l).
  { intros l; unfold design, kept; rewrite in_select, Keeps; simpl; tauto. }
  assert (Sub : incl design (links p)) by (intros l Hl; now apply Design in Hl as []).
  apply andb_prop in C as [C Bound]; apply andb_prop in C as [C Met];
    apply andb_prop in C as [C Split].
  apply andb_prop in C as [C Ratios]; apply andb_prop in C as [C Paid];
    apply andb_prop in C as [Names Existing].
  apply check_forest_sound in Split;
    apply (requirement_met _ _ _ _ _ Split) in Met as [Connects Protects].
  split; [|split; [split | split]].
  - intros k Hk; apply (all_in Names), passes_index in Hk as (l & Hl & <- & _);
      now apply in_map, Sub.
  - intros l Hl E; apply (all_in Existing) in Hl; now rewrite E, Keeps in Hl.
  - intros u v A B P; apply (connected_mono _ _ _ _ (Connects u v A B P)), Design.
  - intros u v k A j L P; apply (has_paths_mono _ _ _ _ _ _ _ (Protects u v k A j L P));
      [lia | apply Design].
  - apply Z.eqb_eq in Paid as <-; unfold design;
      rewrite total_sum, select_filter, app_nil_r, sum_rev, sum_filter.
    apply sum_ext; intros l _; now rewrite Keeps.
  - intros rival F;
      assert (Needs := needs_met p _ design s connecting protecting rival Split Sub F).
    assert (Least : bound <= cost p rival).
    { destruct (bound <=? _) eqn:E.
      - apply Z.leb_le in E;
          apply (Z.le_trans _ _ _ E), (blocks_bound _ _ _ _ _ _ Proper Split Needs Bound).
      - apply andb_prop in Bound as [L D]; apply Z.leb_le in L.
        assert (T := degrees_bound _ _ _ _ _ _ Sub F Needs D); lia. }
    split; auto; intros q Hq; apply (all_in Ratios) in Hq; unfold check_ratio in Hq; facts; nia.
Qed.
