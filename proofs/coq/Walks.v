(** Walks show that a need withstands so many failures, and a fence that it does not. *)

From Earwitness Require Export Around Causes Linear.

(** * One walk *)

(** A walk names its links from the last to the first. *)
(** Hints name a walk's links from the last to the first. *)
Definition arrives (c : catalogue) (n : need) (walk : list link) : bool :=
  let last := fold_left (fun s l => if touches s l then far_end l s else s) walk (origin n) in
  match n with Between _ v => (last =? v)%positive | Supplied _ => member (source_set c) last end.

Lemma arrives_met p (H : link -> Prop) n walk : arrives (catalogue_of p) n walk = true ->
  (forall l, In l walk -> H l) -> met p (connected H) n.
Proof.
  unfold arrives; set (last := fold_left _ _ _); intros A Usable; apply met_goal; exists last;
    split.
  - destruct n; simpl in *; [now facts | now apply member_set_of].
  - unfold last; apply fold_invariant; [|constructor]; intros s l Hl C.
    destruct (touches s l) eqn:T; eauto using step, joins_far_end.
Qed.

(** * Many walks *)

(** No failure that counts takes more than [share] of the walks. *)
Record ways := Ways { served : need; level : Z; share : Z; trails : list (list positive) }.

Definition walk_codes (c : catalogue) (walk : list link) : list positive :=
  once (fold_left (fun found l => rev_append (link_codes c l) found) walk []).

Definition check_ways (c : catalogue) (usable : table (option link)) (w : ways) : bool :=
  let walks := map_onto (looked_up usable) (trails w) [] in
  let codes := fold_left (fun found walk => rev_append (walk_codes c walk) found) walks [] in
  let taken := enter 1 (add_terms (fun i => i) (fun _ => 1) codes []) Tip in
  let at_end := fun i =>
    existsb (fun s => existsb (Pos.eqb i) (site_codes c s)) (ends (served w)) in
  (0 <=? share w) && (share w * (level w - 1) <? how_many walks)
  && all (arrives c (served w)) walks
  && all (fun i => (get 0 taken i <=? share w) || at_end i) codes.

Lemma get_tally codes i :
  get 0 (enter 1 (add_terms (fun i => i) (fun _ => 1) codes []) Tip) i = count (Pos.eqb i) codes.
Proof. rewrite get_enter, value_add_terms, sum_scale; apply Z.mul_1_l. Qed.

Lemma count_some {A} (test : A -> bool) items :
  0 < count test items -> exists a, In a items /\ test a = true.
Proof.
  rewrite <- size_filter; setoid_rewrite <- filter_In; destruct (filter test items) as [|a r];
    [easy | exists a; now left].
Qed.

(** If each of some failures hits few walks, one walk is hit by none. *)
Lemma one_is_spared {F W} (hit : F -> W -> bool) most failed walks :
  (forall f, In f failed -> count (hit f) walks <= most) -> most * size failed < size walks ->
  exists w, In w walks /\ existsb (fun f => hit f w) failed = false.
Proof.
  intros Few More; setoid_rewrite <- negb_true_iff; apply count_some.
  apply (sum_le _ (fun _ => most)) in Few; unfold count in *; rewrite sum_const, sum_swap in Few.
  apply (Z.add_lt_mono_r _ _ (sum (fun w => count (fun f => hit f w) failed) walks)).
  rewrite <- sum_add; apply Z.lt_le_trans with (sum (fun _ => 1) walks);
    [rewrite sum_const; unfold count; lia|].
  apply sum_le; intros w _; assert (N := count_nonneg (fun f => hit f w) failed).
  destruct (existsb _ failed) eqn:E; cbn [negb Z.b2z]; [|lia].
  apply existsb_exists in E as (f & Hf & E); now apply (count_one (fun f => hit f w) f).
Qed.

Theorem ways_withstand p ls w : well_named p -> incl ls (links p) ->
  check_ways (catalogue_of p) (index name ls) w = true ->
  withstands p (fun l => In l ls) (served w) (level w).
Proof.
  intros Named Sub; unfold check_ways; set (c := catalogue_of p); set (walks := map_onto _ _ _).
  set (codes := fold_left _ walks []); rewrite how_many_size; intros C failed [Few Can].
  apply andb_prop in C as [C Shares]; apply andb_prop in C as [C Arrive]; facts.
  set (hit := fun f walk => existsb (Pos.eqb (code (survive p) f)) (walk_codes c walk)).
  destruct (one_is_spared hit (share w) failed walks) as (walk & Hw & Free); [|nia|].
  - intros f Hf; destruct (Can f Hf) as [Happens Alive]; set (i := code (survive p) f) in *.
    transitivity (count (Pos.eqb i) codes).
    + unfold codes; generalize walks; intros ws; induction ws as [|walk r IH] using rev_ind;
        [easy|].
      rewrite fold_left_app; cbn [fold_left]; rewrite rev_append_rev; unfold count in *.
      rewrite !sum_app, sum_rev; cbn [sum]; fold (count (Pos.eqb i) (walk_codes c walk)).
      assert (N := count_nonneg (Pos.eqb i) (walk_codes c walk)).
      destruct (hit f walk) eqn:E; cbn [Z.b2z]; [|lia].
      apply existsb_exists in E as (j & Hj & E); assert (O := count_one (Pos.eqb i) j _ Hj E); lia.
    + destruct (Z.le_gt_cases (count (Pos.eqb i) codes) 0) as [|Some]; [lia|].
      apply count_some in Some as (j & Hj & E); facts; subst j; apply (all_in Shares) in Hj.
      rewrite get_tally in Hj; either Hj; [now facts|].
      apply existsb_exists in Hj as (s & Hs & T); apply listed_in, site_codes_exact in T; auto.
      now destruct (Alive s).
  - apply (arrives_met _ _ _ walk (all_in Arrive Hw)); intros l Hl.
    assert (Inside : In l ls).
    { apply in_map_onto in Hw as [(names & <- & _) | []].
      now apply (looked_up_inside (key := name) ls names). }
    split; auto; intros f Hf T; apply not_true_iff_false in Free; apply Free, existsb_exists.
    exists f; split; auto; apply listed_in, once_spec.
    apply (in_fold _ (fun l i => In i (link_codes c l))); [intros; apply in_rev_append|].
    left; exists l; split; auto; apply link_codes_exact; auto; [now apply Can | now apply Sub].
Qed.

(** * The levels of many needs *)

Definition need_key (n : need) : positive :=
  match n with Between u v => xO (pair_key u v) | Supplied u => xI u end.

Definition levels_of (c : catalogue) (usable : table (option link)) (ws : list ways) : table Z :=
  tabulate 0 (fun w => need_key (served w))
    (fun w => if check_ways c usable w then level w else 0) ws.

Definition has_level (levels : table Z) (k : Z) (n : need) : bool :=
  k <=? get 0 levels (need_key n).

Theorem levels_withstand p ls ws k n : well_named p -> incl ls (links p) ->
  has_level (levels_of (catalogue_of p) (index name ls) ws) k n = true ->
  withstands p (fun l => In l ls) n k.
Proof.
  unfold has_level, levels_of; intros Named Sub L; facts; refine (withstands_mono _ _ _ _ _ _ L).
  assert (None : withstands p (fun l => In l ls) n 0).
  { intros failed [Few _]; assert (N := size_nonneg failed); lia. }
  clear L; edestruct (@get_tabulate ways Z) as [-> | (w & _ & Key & ->)]; auto.
  destruct (check_ways _ _ w) eqn:C; auto; apply ways_withstand in C; auto.
  destruct (served w), n; try discriminate; injection Key as Key; [|now subst].
  apply pair_key_inj in Key as [[-> ->] | [-> ->]]; auto using withstands_sym.
Qed.

(** * Fences *)

(** The failures take every link that leaves these sites. *)
Record fence := Fence { enclosed : list site; causes : list cause }.

Definition is_sealed (c : catalogue) (failed : list failure) (r : region) : bool :=
  all (fun l => negb (is_spared c failed l)) (boundary r).

Definition holds_no_source (c : catalogue) (ss : list site) : bool :=
  all (fun s => negb (member (source_set c) s)) ss.

Definition parts_need (c : catalogue) (ss : list site) (inside : site -> bool) (n : need) : bool :=
  match n with
  | Between u v => xorb (inside u) (inside v)
  | Supplied u => inside u && holds_no_source c ss
  end.

Theorem fence_cuts p failed ss n : well_named p -> all_happen p failed ->
  let r := grow (incidence (links p)) nowhere ss in
  is_sealed (catalogue_of p) failed r = true ->
  parts_need (catalogue_of p) ss (member (inside r)) n = true -> ~ survives p (offered p) n failed.
Proof.
  intros Named Happen r Sealed Apart S; apply met_goal in S as (s & G & C).
  apply (connected_crosses (member (inside r))) in C as (l & [Hl Whole] & X).
  - apply (is_spared_true p Named) in Whole; auto.
    apply (bounds_grow _ _ ss (bounds_nowhere _) l Hl), (all_in Sealed) in X; facts; congruence.
  - destruct n as [u v | u]; cbn [is_goal origin parts_need] in *.
    + subst s; intros E; now rewrite E, xorb_nilpotent in Apart.
    + apply andb_prop in Apart as [-> None]; intros E; symmetry in E.
      apply (member_set_of ss), (all_in None), negb_true_iff, not_member in E; auto.
Qed.

(** * No design at all *)

Definition check_obstacle (p : problem) (n : need) (f : fence) : bool :=
  let c := catalogue_of p in
  let failed := failures_of c (causes f) in
  let r := grow (incidence (links p)) nowhere (enclosed f) in
  negb (where_possible p) && negb (except_unavoidable p)
  && is_asked p (requirement_of p) (supply_set c) n (how_many failed + 1)
  && all (spares_site c failed) (ends n)
  && is_sealed c failed r && parts_need c (enclosed f) (member (inside r)) n.

Theorem obstacle_sound p n f design :
  well_named p -> check_obstacle p n f = true -> ~ feasible p design.
Proof.
  unfold check_obstacle; rewrite how_many_size; assert (Happen := failures_happen p (causes f)).
  set (failed := failures_of _ _) in *; intros Named C F; facts.
  apply (fence_cuts p failed (enclosed f) n); auto.
  apply (survives_mono _ (kept p design)); [|now intros l []].
  apply (asked_survives _ _ _ (size failed + 1)); auto using spared_counts; split; congruence.
Qed.
