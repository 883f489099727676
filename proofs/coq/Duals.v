(** A dual proof about one block: regions, rows over them, and a branch tree. *)

From Earwitness Require Export Cores Rows Spurs.

(** Region [region_number] is the region [base] with these sites. A number that is not yet used is
    empty. *)
Record growth := Growth { region_number : positive; base : positive; added : list site }.

Record dual := Dual { growths : list growth; rules : list (positive * rule); nodes : list node }.

Definition regions_of (around : table (list link)) (gs : list growth) : table region :=
  fold_left (fun rs g =>
    put nowhere rs (region_number g) (grow around (get nowhere rs (base g)) (added g))) gs Tip.

Lemma regions_bounded ls gs number : bounds ls (get nowhere (regions_of (incidence ls) gs) number).
Proof.
  revert number; unfold regions_of; apply fold_invariant; [|intros n; apply bounds_nowhere].
  intros rs g _ B n; rewrite get_put; destruct (_ =? _)%positive; auto using bounds_grow.
Qed.

Definition check_dual (t : task) (ls : list link) (f : formulation) (o : objective) (d : dual)
    (bound : Z) : bool :=
  let around := incidence ls in
  let st := Setting t f around (index name ls) (regions_of around (growths d)) in
  let rows := fold_left (fun rows r => put nothing rows (fst r) (build st rows (snd r)))
    (rules d) Tip in
  proves o rows bound (nodes d).

Lemma dual_bound t ls f o d bound x z :
  NoDup ls -> describes t ls f x z -> not_negative (costs o) ->
  check_dual t ls f o d bound = true -> bound <= objective_value o z.
Proof.
  intros Distinct D N; apply branch_and_bound; auto.
  apply fold_invariant; [|intros k; apply obeys_nothing].
  intros rows r _ R k; rewrite get_put; destruct (_ =? _)%positive; auto.
  apply (rule_obeyed _ _ _ _ x); auto using regions_bounded.
Qed.

(** * Counting links *)

(** [partners] lists each terminal with another that it is wanted with. *)
Definition check_counting (t : task) (ls : list link) (ss : list site)
    (partners : list (site * site)) (d : dual) (bound : Z) : bool :=
  let terminals := fold_left (fun set p => put false set (fst p) true) partners Tip in
  let own := Task (failures t) (needed t)
    (fun u v => member terminals u && member terminals v && wanted t u v) in
  let free := select (fun s => negb (member terminals s)) ss [] in
  (0 <? how_many partners)
  && all (fun p =>
       negb (fst p =? snd p)%positive && needed t (fst p) && wanted own (fst p) (snd p)) partners
  && spans t ls && all (fun l => 1 <=? price l) ls
  && check_dual own ls (Core terminals)
       (Objective (ring_links ls)
         (Row (add_terms site_variable (fun _ => 1) free Tip) (how_many free))) d bound.

Theorem counting_bound t ls ss partners d bound :
  proper ls -> NoDup ss -> (forall s, In s ss -> needed t s = true) ->
  check_counting t ls ss partners d bound = true -> bounded t ls bound.
Proof.
  unfold check_counting; rewrite !how_many_size.
  replace (fold_left _ partners Tip) with (set_of (map fst partners)).
  2: { unfold set_of, add_all; generalize (@Tip bool); induction partners; simpl; auto. }
  set (terminals := set_of _); set (own := Task _ _ _);
    intros P Distinct Needed C picked [Joined Safe].
  apply andb_prop in C as [C Proof]; apply andb_prop in C as [C Prices];
    apply andb_prop in C as [C Spans].
  apply andb_prop in C as [Some Partners].
  assert (Partner : forall s, member terminals s = true ->
    needed t s = true /\ exists p, s <> p /\ wanted own s p = true).
  { intros s T; apply member_set_of, in_map_iff in T as (p & <- & Hp);
      apply (all_in Partners) in Hp.
    apply andb_prop in Hp as []; facts; eauto. }
  assert (Anchored : anchored own ss (member terminals) (map fst partners)).
  { split; auto; [apply member_set_of | | apply Partner | simpl; intros; now facts].
    destruct partners as [|p r]; [discriminate|]; exists (fst p); apply member_set_of; now left. }
  transitivity (spanning_size ls ss picked (needed t)).
  2: { unfold spanning_size, count;
         rewrite (sum_ext _ (fun _ => 0) ss), sum_const by (intros s Hs; now rewrite Needed).
       rewrite Z.add_0_r; apply sum_le; intros l Hl; apply (all_in Prices) in Hl; facts;
         now destruct (picked l). }
  apply (tight_suffices own ls ss (member terminals)).
  2: { split; auto;
         [apply Partner | intros l s []; now apply (spans_end t ls) | simpl; intros; facts; auto]. }
  intros x y Tight; destruct (assignment ls x x x y P) as (z & Y & X).
  eapply Z.le_trans; [eapply (dual_bound _ _ _ _ _ _ x z); [| | | exact Proof]|].
  - now apply proper_distinct.
  - destruct (proj1 Tight) as [Terminals Ends Piece Pairs]; unfold describes; setoid_rewrite Y.
    repeat split; auto; [apply X | | apply Anchored |].
    + now apply (core_degree _ _ _ _ _ Anchored).
    + now apply (core_reaches_terminal _ _ _ _ _ Anchored).
  - now apply add_terms_not_negative.
  - unfold objective_value, spanning_size, ring_links; cbn [costs gains coefficients at_least].
    rewrite !value_add_terms; cbn [value]; set (free := select _ _ _).
    rewrite (sum_ext _ (fun l => Z.b2z (x l)) ls) by (intros l Hl; rewrite (proj1 (X l Hl)); lia);
      fold (count x ls).
    enough (size free <= count (fun s => negb (y s)) ss + sum (fun s =>
      1 * Z.b2z (z (site_variable s))) free) by lia.
    rewrite <- (Z.mul_1_l (size free)), <- sum_const; unfold free, count.
    rewrite select_filter, app_nil_r, !sum_rev, !sum_filter, <- sum_add; apply sum_le; intros s _.
    rewrite Y; now destruct (member terminals s), (y s).
Qed.

(** * Pricing links *)

Definition prices (ls : list link) : objective :=
  Objective (add_terms back_variable price ls
    (add_terms forth_variable price ls (add_terms ring_variable price ls Tip))) nothing.

Lemma prices_not_negative ls : proper ls -> not_negative (costs (prices ls)).
Proof. intros [_ Prices]; now repeat apply add_terms_not_negative. Qed.

Lemma prices_paid ls picked z : proper ls ->
  (forall l, In l ls -> Z.b2z (z (ring_variable l)) + Z.b2z (z (forth_variable l))
     + Z.b2z (z (back_variable l)) <= Z.b2z (picked l)) ->
  objective_value (prices ls) z <= weight ls picked.
Proof.
  intros [_ Prices] Once; unfold objective_value.
  cbn [prices costs gains coefficients at_least nothing].
  rewrite !value_add_terms; cbn [value].
  rewrite Z.add_0_l, Z.sub_0_r, Z.add_0_r, <- !sum_add; apply sum_le; intros l Hl.
  specialize (Once l Hl); apply Prices in Hl; destruct (picked l); cbn [Z.b2z] in Once; nia.
Qed.

Definition check_pricing (t : task) (ls : list link) (root : site) (d : dual) (bound : Z) : bool :=
  needed t root && check_dual t ls (Rings root) (prices ls) d bound.

Theorem pricing_bound t ls root d bound : proper ls -> check_pricing t ls root d bound = true ->
  bounded t ls bound.
Proof.
  intros P C picked [Joined Safe]; apply andb_prop in C as [Root Proof].
  destruct (assignment ls (ring ls picked) (spur ls picked root one) (spur ls picked root other)
    (fun _ => false) P)
    as (z & _ & X).
  eapply Z.le_trans; [eapply (dual_bound _ _ _ _ _ _ (ring ls picked) z); [| | | exact Proof]|].
  - now apply proper_distinct.
  - split; [apply X | split; [auto using safe_by_rings|]]; intros inside s Hs N.
    destruct (reach ls picked root inside s) as [? | (l & Hl & Cross & Spur)]; auto.
    right; exists l; repeat split; auto; destruct (X l Hl) as (_ & Forth & Back).
    unfold entering, spur, near_end in *; destruct (eqb _ _); congruence.
  - now apply prices_not_negative.
  - apply prices_paid; auto; intros l Hl; destruct (X l Hl) as (-> & -> & ->); apply charged_once.
Qed.
