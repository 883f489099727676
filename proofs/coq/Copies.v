(** A bound may leave out spare copies of a link: a design that keeps one can keep a main link in
    its place, at no greater cost. *)

From Earwitness Require Export Tasks Zones.

(** The names of a spare copy and of two main copies. The second may be left as the first. *)
Record spare := Spare { copy : positive; twin : positive; second_twin : positive }.

Definition is_main (spares : table (option spare)) (l : link) : bool :=
  negb (passes spares (name l) (fun _ => true)).

Definition stands_for (l e : link) : bool := joinsb e (one l) (other l) && (price e <=? price l).

(** Under link failure a second copy is a second path. Its place goes to another copy, or, where
    links are counted and the block has no bridge, to a link of a way round. *)
Definition check_spare (m : model) (main : table (option link)) (round : table Z) (l : link)
    (s : spare) : bool :=
  passes main (twin s) (fun e =>
    stands_for l e
    && (is_site_failure m
        || passes main (second_twin s) (fun f => stands_for l f && negb (link_eqb f e))
        || (1 <=? price l) && within round (one l) && within round (other l))).

Definition check_copies (t : task) (ls main : list link) (spares : table (option spare))
    (way_round : option zone) : bool :=
  let named := index name main in
  let round :=
    match way_round with
    | Some z =>
        if spans t main && all (fun l => price l <=? 1) main
        then ranks_of LinkFailure named z else Tip
    | None => Tip
    end in
  all (fun l => is_main spares l
    || passes spares (name l) (check_spare (failures t) named round l)) ls.

Section Swap.
  Variables (t : task) (H : link -> Prop) (l : link).
  Hypothesis served : serves t H.

  Definition swapped (f k : link) : Prop := (H k /\ k <> l) \/ k = f.

  Lemma parallel_connects (K : link -> Prop) e : K e -> joins e (one l) (other l) ->
    connected K (one l) (other l).
  Proof. apply connected_link. Qed.

  (** After any failure, the new design does what the old one does after some failure. *)
  Lemma swap_serves (K : link -> Prop) :
    (forall u v x, can_fail (failures t) u v x -> exists y, can_fail (failures t) u v y /\
       forall k, after (failures t) y H k ->
         connected (after (failures t) x K) (one k) (other k)) ->
    (forall k, H k -> connected K (one k) (other k)) -> serves t K.
  Proof using served.
    intros After Always; destruct served as [C S]; split; [eauto using connected_reroute|].
    intros u v W x F; destruct (After u v x F) as (y & G & R).
    exact (connected_reroute _ _ _ _ (S u v W y G) R).
  Qed.

  (** [e] is the twin, and [f] takes the place of [l]. *)
  Lemma swap e f : joins e (one l) (other l) -> swapped f e ->
    failures t = SiteFailure \/ ~ H e \/ connected (without (swapped f) e) (one l) (other l) ->
    serves t (swapped f).
  Proof using served.
    intros J He Cases.
    assert (Same : forall m x,
      (~ breaks m x l -> connected (after m x (swapped f)) (one l) (other l)) ->
      forall k, after m x H k -> connected (after m x (swapped f)) (one k) (other k)).
    { intros m x R k [Hk N]; destruct (link_eqb_spec k l) as [-> | Nk]; auto.
      apply connected_ends; split; auto; now left. }
    apply swap_serves.
    2: { intros k Hk; destruct (link_eqb_spec k l) as [-> | Nk];
           [now apply (parallel_connects _ e)|].
         apply connected_ends; now left. }
    intros u v x F; destruct (failures t) eqn:M.
    2: { exists x; split; auto; apply Same; intros N; apply (parallel_connects _ e); auto; split;
           auto.
         contradict N; destruct x; simpl in *; unfold joins in *; intuition congruence. }
    destruct x as [g | s]; [|now destruct F]; destruct (link_eqb_spec e g) as [<- | N].
    2: { exists (Link g); split; auto; apply Same; intros _; now apply (parallel_connects _ e). }
    destruct Cases as [? | [Absent | Round]]; [discriminate | |].
    - exists (Link l); split; auto; intros k [Hk N]; apply connected_ends.
      split; [now left | simpl; congruence].
    - exists (Link e); split; auto.
  Qed.

  (** Without both copies the design falls into two parts at most, and a way round joins them. *)
  Lemma way_round_joins main e :
    spans t main = true -> In e main -> joins e (one l) (other l) ->
    connected (without (fun k => In k main) e) (one l) (other l) ->
    exists f, In f main /\ connected (without (swapped f) e) (one l) (other l).
  Proof using served.
    intros Spans He J Round; set (rest := fun k => H k /\ k <> l /\ k <> e).
    assert (More : forall f a b, connected rest a b -> connected (without (swapped f) e) a b).
    { intros f a b C; apply (connected_mono _ _ _ _ C); unfold rest, without, swapped; tauto. }
    assert (Parts : forall s, needed t s = true -> connected rest (one l) s
      \/ connected rest (other l) s).
    { intros s Hs; assert (C : connected H (one l) s).
      { apply served; auto; apply (spans_end t main e); auto; apply touches_true; unfold joins in J;
          tauto. }
      clear Hs; induction C as [|k a b _ IH Hk Jk]; auto using stay.
      assert (Ends : joins k (one l) (other l) -> connected rest (one l) b
        \/ connected rest (other l) b).
      { intros P; assert (b = one l \/ b = other l) as [-> | ->]; auto using stay.
        unfold joins in *; intuition congruence. }
      destruct (link_eqb_spec k l) as [-> | ?]; [apply Ends; now left|].
      destruct (link_eqb_spec k e) as [-> | ?]; auto.
      assert (rest k) by now unfold rest. destruct IH; eauto using step. }
    set (goal := exists f, _).
    assert (Walk : forall s, connected (without (fun k => In k main) e) (one l) s ->
      connected rest (one l) s \/ goal).
    { induction 1 as [|k a b _ [IH | IH] [Hk Nk] Jk]; auto using stay.
      destruct (Parts b) as [? | C]; auto.
      { apply (spans_end t main k); auto; apply touches_true; unfold joins in Jk; tauto. }
      right; exists k; split; auto; apply connected_trans with b; [|now apply connected_sym, More].
      apply (step _ _ k a); auto; split; auto; now right. }
    destruct (Walk _ Round); auto; exists e; auto.
  Qed.
End Swap.

Lemma sum_single ls e c : NoDup ls -> In e ls ->
  sum (fun l => if link_eqb l e then c else 0) ls = c.
Proof.
  induction 1 as [|a r N _ IH]; simpl; [tauto|]; destruct (link_eqb_spec a e) as [-> | ?];
    [|intuition].
  intros _; rewrite (sum_ext _ (fun _ => 0)), sum_const; [lia|].
  intros l Hl; destruct (link_eqb_spec l e); congruence.
Qed.

Section Spares.
  Variables (t : task) (ls : list link) (spares : table (option spare)) (way_round : option zone).
  Local Notation main := (rev (filter (is_main spares) ls)).
  Hypothesis checked : check_copies t ls main spares way_round = true.

  Lemma in_main l : In l main <-> In l ls /\ is_main spares l = true.
  Proof. now rewrite <- in_rev, filter_In. Qed.

  Lemma stand_in picked l : serves t (among ls picked) -> In l ls -> is_main spares l = false ->
    exists f, In f main /\ price f <= price l /\ serves t (swapped (among ls picked) l f).
  Proof using checked.
    intros S Hl M; assert (C := all_in checked Hl); cbv beta in C; rewrite M in C.
    set (round := match way_round with Some _ => _ | None => _ end) in C.
    unfold passes in C; destruct (get None spares (name l)) as [s|]; [|discriminate].
    apply passes_index in C as (e & He & _ & C); apply andb_prop in C as [Twin C].
    apply andb_prop in Twin as [J Le]; apply joinsb_true in J; facts.
    assert (Direct : failures t = SiteFailure \/ ~ among ls picked e ->
      exists f, In f main /\ price f <= price l /\ serves t (swapped (among ls picked) l f)).
    { intros; exists e; split; [|split]; auto; apply (swap _ _ _ S e); auto; [now right | tauto]. }
    destruct (picked e) eqn:P; [|apply Direct; right; intros []; congruence].
    assert (Kept : forall f, swapped (among ls picked) l f e).
    { apply in_main in He as []; left; repeat split; congruence. }
    either C; [either C|].
    - apply Direct; now destruct (failures t); auto.
    - apply passes_index in C as (f & Hf & _ & C); apply andb_prop in C as [C N].
      apply andb_prop in C as [Jf ?]; apply joinsb_true in Jf; facts.
      exists f; split; [|split]; auto; apply (swap _ _ _ S e); auto; right; right.
      apply (connected_link _ f); auto; split; [now right | now destruct (link_eqb_spec f e)].
    - apply andb_prop in C as [C B]; apply andb_prop in C as [Unit A]; subst round.
      destruct way_round as [z|]; [|discriminate].
      destruct (spans t main && _) eqn:E; [apply andb_prop in E as [Spans Cheap] | discriminate].
      destruct (way_round_joins t _ l S main e) as (f & Hf & R); auto.
      { apply (safe_without LinkFailure), (zone_safe _ _ z); auto. }
      exists f; split; [|split]; auto;
        [apply (all_in Cheap) in Hf; facts; lia | apply (swap _ _ _ S e); auto].
  Qed.

  Theorem spare_copies bound : proper ls -> bounded t main bound -> bounded t ls bound.
  Proof using checked.
    intros Proper B; assert (Prices := no_negative_price _ Proper); apply proper_distinct in Proper.
    enough (A : forall left, incl left ls -> forall picked, serves t (among ls picked) ->
      (forall l, among ls picked l -> is_main spares l = true \/ In l left) ->
        bound <= weight ls picked).
    { intros picked S; apply (A ls); auto using incl_refl; intros l []; auto. }
    induction left as [|l left IH]; intros Sub picked S Left.
    - transitivity (weight main picked).
      + apply B, (serves_mono _ _ _ S); intros l A; destruct (Left l A) as [? | []].
        destruct A; split; auto; now apply in_main.
      + unfold weight; rewrite sum_rev, sum_filter; apply sum_le; intros l Hl; apply Prices in Hl.
        destruct (is_main spares l), (picked l); lia.
    - apply incl_cons_inv in Sub as [Hl Sub]; destruct (picked l && negb (is_main spares l)) eqn:E.
      2: { apply IH; auto; intros k A; destruct (Left k A) as [? | [<- | ?]]; auto.
           destruct A as [_ P]; rewrite P in E; now left; apply negb_false_iff. }
      apply andb_prop in E as [P M]; facts;
        destruct (stand_in picked l S Hl M) as (f & Hf & Le & S').
      apply in_main in Hf as [Hf Mf].
      set (new := fun k => link_eqb k f || picked k && negb (link_eqb k l)).
      transitivity (weight ls new); [apply IH; auto|].
      + apply (serves_mono _ _ _ S'); unfold swapped, among, new; intros k.
        destruct (link_eqb_spec k f), (link_eqb_spec k l), (picked k); simpl; intuition congruence.
      + intros k [Hk N]; specialize (Left k); unfold among, new in *; simpl in Left.
        destruct (link_eqb_spec k f), (link_eqb_spec k l), (picked k); simpl in N;
          intuition congruence.
      + enough (weight ls new + price l <= weight ls picked + price f) by lia.
        rewrite <- (sum_single ls l (price l)), <- (sum_single ls f (price f)) by auto.
        unfold weight, new; rewrite <- !sum_add; apply sum_le; intros k Hk; apply Prices in Hk.
        destruct (link_eqb_spec k f), (link_eqb_spec k l), (picked k) eqn:Pk; simpl; subst; try lia;
          congruence.
  Qed.
End Spares.
