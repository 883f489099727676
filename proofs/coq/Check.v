(** The checker, and the theorem that it is sound. *)

From Earwitness Require Export Agreement Bounds Feasibility Protection Whole.

(** Hints need no trust: with wrong ones, [check] says [false] or is right all the same.
    [DesignHints] serve plain problems only. The bound comes from the [proof], if there is one. *)
Inductive hints :=
| DesignHints (home_labels : mostly) (top_labels : labels) (s : strength) (c : coverage)
    (connecting protecting : list (site * site)) (blocks : list block) (degrees : list demand)
    (proof : option whole)
| WideHints (h : protection) (proof : option whole)
| ObstacleHints (n : need) (f : fence)
| BudgetHints (proof : whole).

Definition check_names (p : problem) : bool :=
  rising name (links p) && all (fun l => 0 <=? price l) (links p) && rising risk_name (risks p).

Definition check_ratio (total bound : Z) (r : ratio) : bool :=
  (0 <=? numerator r) && (denominator r * total <=? numerator r * bound).

(** The links of these names, which must come in the same order, in front of [found]. No existing
    link may be left out. *)
Fixpoint pick (ls : list link) (names : list positive) (found : list link) : option (list link) :=
  match ls with
  | [] => if is_empty names then Some found else None
  | l :: rest =>
      match names with
      | n :: later =>
          if (n =? name l)%positive then pick rest later (l :: found)
          else if existing l then None else pick rest names found
      | [] => if existing l then None else pick rest names found
      end
  end.

Definition only_cost (p : problem) : bool :=
  match stakes p, budget p with [], None => true | _, _ => false end.

(** That the design meets what it does not give up, and that none is below the bound. *)
Definition check_design (p : problem) (design : list link) (given_up : list site) (bound : Z)
    (h : hints) : bool :=
  let m := survive p in
  match h with
  | DesignHints home_labels top_labels s c connecting protecting blocks degrees proof =>
      let r := requirement_of p in
      let d := show m design s in
      let f := plant (links p) home_labels top_labels in
      let n := needs_of p r f d connecting protecting in
      only_cost p && is_plain p && check_forest home_labels f && check_requirement p r f d c design
      && match proof with
         | Some w => check_whole p (catalogue_of p) r w bound
         | None =>
             if bound <=? total block_bound blocks then check_blocks m f n blocks
             else (2 * bound - 1 <=? total amount degrees) && check_degrees p r d n degrees
         end
  | WideHints h proof =>
      let rest := remaining p given_up in
      let c := catalogue_of rest in
      check_protection rest c design h
      && match proof with
         | Some w =>
             let whole_c := if is_empty given_up then c else catalogue_of p in
             check_whole p whole_c (requirement_of p) w bound
         | None => bound <=? 0
         end
  | _ => false
  end.

(** That these sites may be given up, and that links at this cost then make this objective. *)
Definition check_objective (p : problem) (given_up : list site) (paid objective : Z) : bool :=
  let gone := set_of given_up in
  let lost := total (fun s => if member gone (staked s) then worth s else 0) (stakes p) in
  all (member (set_of (staked_sites p))) given_up
  && all (fun s => 0 <=? worth s) (stakes p)
  && match budget p with
     | Some most => (paid <=? most) && (lost =? objective)
     | None => paid + lost =? objective
     end.

Definition check (p : problem) (c : claim) (h : hints) : bool :=
  check_names p &&
  match c, h with
  | Solved names given_up paid objective bound ratios, _ =>
      match pick (links p) names [] with
      | Some design =>
          (total price design =? paid)
          && check_objective p given_up paid objective
          && all (check_ratio objective bound) ratios
          && check_design p design given_up bound h
      | None => false
      end
  | Infeasible, ObstacleHints n f => check_obstacle (firm p) n f
  | OverBudget least, BudgetHints w =>
      let rest := firm p in
      match budget p with Some most => most <? least | None => false end
      && check_whole rest (catalogue_of rest) (requirement_of rest) w least
  | _, _ => false
  end.

Lemma names_sound p : check_names p = true -> well_named p.
Proof.
  intros C; apply andb_prop in C as [C Risks]; apply andb_prop in C as [Links Prices].
  repeat split; auto using rising_distinct; intros l Hl; apply (all_in Prices) in Hl; now facts.
Qed.

Lemma pick_sound design ls : NoDup (map name ls) -> forall names found,
  pick ls names found = Some design ->
  incl names (map name ls) /\ design = rev (filter (keeps names) ls) ++ found
  /\ forall l, In l ls -> existing l = true -> keeps names l = true.
Proof.
  induction ls as [|l rest IH]; cbn [pick map]; intros D names found P.
  { destruct names; [injection P as <-|]; easy. }
  inversion_clear D as [|? ? New D']; specialize (IH D').
  assert (Cases :
    (exists later, names = name l :: later /\ pick rest later (l :: found) = Some design)
    \/ existing l = false /\ pick rest names found = Some design).
  { destruct names as [|n later]; [|destruct (Pos.eqb_spec n (name l)) as [->|]; [now eauto|]];
      destruct (existing l); easy || auto. }
  clear P; destruct Cases as [(later & -> & P) | [Absent P]]; apply IH in P as (Known & -> & Built).
  - assert (Own : keeps (name l :: later) l = true) by (apply listed_in; now left).
    assert (Others : forall k, In k rest -> keeps (name l :: later) k = keeps later k).
    { intros k Hk; unfold keeps; cbn [is_in existsb].
      destruct (Pos.eqb_spec (name k) (name l)) as [E|]; auto.
      destruct New; rewrite <- E; now apply in_map. }
    split; [auto with datatypes|]; split.
    + cbn [filter]; rewrite Own, (filter_ext_in _ _ _ Others); cbn [rev]; now rewrite <- app_assoc.
    + intros k [<- | Hk] E; [|rewrite Others]; auto.
  - assert (Own : keeps names l = false).
    { apply not_true_is_false; intros K; apply listed_in in K; auto. }
    split; [auto with datatypes|]; split; [cbn [filter]; now rewrite Own|].
    intros k [<- | Hk] E; [congruence | auto].
Qed.

Lemma still_named p to_supply : well_named p -> well_named (supplying p to_supply).
Proof. intros []; now split. Qed.

Lemma objective_sound p names given_up total :
  check_objective p given_up (cost p names) total = true ->
  incl given_up (map staked (stakes p)) /\ (forall s, In s (stakes p) -> 0 <= worth s)
  /\ (forall most, budget p = Some most -> cost p names <= most)
  /\ objective_of p names given_up = total.
Proof.
  intros C; apply andb_prop in C as [C Sum]; apply andb_prop in C as [Staked Worth].
  rewrite total_sum, (sum_ext _ (fun s => if is_in given_up (staked s) then worth s else 0)) in Sum
    by (intros; now rewrite member_is_in).
  split; [intros s Hs; apply in_staked_sites, member_set_of, (all_in Staked Hs)|].
  split; [intros s Hs; apply Z.leb_le, (all_in Worth Hs)|].
  unfold objective_of; destruct (budget p); facts; split; try (intros ? [= <-]); (easy || lia).
Qed.

Lemma objective_not_negative p design given_up :
  well_named p -> (forall s, In s (stakes p) -> 0 <= worth s) ->
  0 <= objective_of p design given_up.
Proof.
  intros Named Worth; apply Z.add_nonneg_nonneg; [destruct (budget p); [easy|] |]; apply sum_nonneg.
  - intros l Hl; apply (no_negative_price _ (proper_links _ Named)) in Hl.
    now destruct (keeps design l).
  - intros s Hs; destruct (is_in _ _); auto with zarith.
Qed.

Lemma design_sound p names design given_up bound h :
  well_named p -> (forall l, In l design <-> kept p names l) ->
  (forall l, offered p l -> existing l = true -> keeps names l = true) ->
  incl given_up (map staked (stakes p)) -> (forall s, In s (stakes p) -> 0 <= worth s) ->
  check_design p design given_up bound h = true ->
  feasible (waiving p given_up) names
  /\ forall rival lost, allowed p rival lost -> bound <= objective_of p rival lost.
Proof.
  intros Named Design Built Staked Worth C; assert (Proper := proper_links _ Named).
  assert (Sub : incl design (links p)) by (intros l Hl; now apply Design in Hl as []).
  destruct h as [hs ts s c connecting protecting blocks degrees proof | h proof | |]; try easy;
    apply andb_prop in C as [C Bound].
  2: { rewrite remaining_waiving in *; split.
       - apply (protection_feasible _ design h); auto; [now apply still_named | apply Design].
       - intros rival lost A; destruct proof as [w|].
         + apply (whole_bound p w); auto; destruct given_up; [|exact Bound].
           now rewrite waiving_nothing in Bound.
         + facts; transitivity 0; auto using objective_not_negative. }
  apply andb_prop in C as [C Met]; apply andb_prop in C as [C Split];
    apply andb_prop in C as [Cost Plain].
  assert (stakes p = [] /\ budget p = None) as [Stakes Budget]
    by (unfold only_cost in Cost; now destruct (stakes p), (budget p)).
  assert (Simple := fun design lost => nothing_at_stake p design lost Stakes Budget).
  apply check_forest_sound in Split;
    apply (requirement_met _ _ _ _ _ Split) in Met as [Connects Protects].
  split.
  - rewrite Stakes in Staked; apply incl_l_nil in Staked; apply Simple; split; auto.
    apply feasibility_agrees; auto; split; auto.
    + intros u v A B P; apply (connected_mono _ _ _ _ (Connects u v A B P)), Design.
    + intros u v k A j L P; apply (has_paths_mono _ _ _ _ _ _ _ (Protects u v k A j L P));
        [lia | apply Design].
  - intros rival lost A; destruct proof as [w|]; [now apply (whole_bound p w)|].
    rewrite (proj2 (Simple rival lost)); apply Simple in A as [_ F].
    apply feasibility_agrees in F; auto.
    assert (Needs := needs_met p _ design s connecting protecting rival Split Sub F).
    destruct (bound <=? _) eqn:E.
    + apply Z.leb_le in E;
        apply (Z.le_trans _ _ _ E), (blocks_bound _ _ _ _ _ _ Proper Split Needs Bound).
    + apply andb_prop in Bound as [L D]; apply Z.leb_le in L.
      assert (T := degrees_bound _ _ _ _ _ _ Sub F Needs D); lia.
Qed.

Theorem over_budget_sound p w least design given_up : well_named p -> meets p design given_up ->
  check_whole (firm p) (catalogue_of (firm p)) (requirement_of (firm p)) w least = true ->
  least <= cost p design.
Proof.
  intros Named F C; apply meets_firm in F.
  destruct (nothing_at_stake (firm p) design [] eq_refl eq_refl) as [Allowed Same].
  change (cost p design) with (cost (firm p) design); rewrite <- Same.
  apply (whole_bound _ w); auto; [now apply still_named | easy | now apply Allowed].
Qed.

Theorem check_sound : forall p c h, check p c h = true -> holds p c.
Proof.
  intros p c h C; apply andb_prop in C as [Named C]; apply names_sound in Named; split;
    [apply Named|].
  destruct c as [names given_up paid objective bound ratios | | least].
  2: { destruct h as [| | n f |]; try easy; intros design given_up F; apply meets_firm in F.
       revert F; apply (obstacle_sound _ n f); auto; now apply still_named. }
  2: { destruct h as [| | | w]; try easy; apply andb_prop in C as [Over C].
       split; [|eauto using over_budget_sound]; destruct (budget p); [facts; eauto | easy]. }
  destruct (pick _ _ _) as [design|] eqn:Picked; [|easy].
  apply pick_sound in Picked as (Names & Picked & Existing); [|apply Named].
  rewrite app_nil_r in Picked.
  assert (Design : forall l, In l design <-> kept p names l)
    by (intros l; now rewrite Picked, <- in_rev, filter_In).
  apply andb_prop in C as [C Shown]; apply andb_prop in C as [C Ratios];
    apply andb_prop in C as [Paid Sum].
  assert (Cost : cost p names = paid).
  { apply Z.eqb_eq in Paid as <-; now rewrite Picked, total_sum, sum_rev, sum_filter. }
  rewrite <- Cost in Sum; apply objective_sound in Sum as (Staked & Worth & Within & Sum).
  apply (design_sound p names) in Shown as (Feasible & Least); auto.
  do 4 (split; [easy|]); intros rival lost F; apply Least in F; split; auto.
  intros q Hq; apply (all_in Ratios) in Hq; unfold check_ratio in Hq; facts; nia.
Qed.
