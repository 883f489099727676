(** A design that spans a block has a link for each link of its core, and one for each site outside
    the core. So a bound on links need only hold for cores that cannot be made smaller. *)

From Earwitness Require Export Merging Tasks.

Section Cores.
  Variables (t : task) (ls : list link) (ss : list site) (terminal : site -> bool).

  (** The core has the links [x] and the sites [y]. *)
  Record core (x : link -> bool) (y : site -> bool) : Prop := {
    has_terminals : forall s, terminal s = true -> y s = true;
    has_ends : forall l s, among ls x l -> touches s l = true -> y s = true;
    in_one_piece : forall u v, y u = true -> y v = true -> connected (among ls x) u v;
    has_safe_pairs : forall u v, wanted t u v = true -> safe (failures t) (among ls x) u v
  }.

  Definition spanning_size x (y : site -> bool) : Z := count x ls + count (fun s => negb (y s)) ss.

  Definition tight x y : Prop :=
    core x y /\ forall x' y', core x' y' -> count x' ls < count x ls ->
      spanning_size x y < spanning_size x' y'.

  Lemma tight_suffices bound :
    (forall x y, tight x y -> bound <= spanning_size x y) ->
    forall x y, core x y -> bound <= spanning_size x y.
  Proof.
    intros T x; induction x as [x IH] using (well_founded_induction
      (Wf_nat.well_founded_ltof _ (fun x => Z.to_nat (count x ls)))).
    intros y C; apply Z.nlt_ge; intros L; enough (bound <= spanning_size x y) by lia.
    apply T; split; auto; intros x' y' C' Less; apply IH in C'; [lia|].
    assert (0 <= count x' ls) by (apply sum_nonneg; intros; apply b2z_range); unfold Wf_nat.ltof;
      lia.
  Qed.

  Variable terminals : list site.

  Record anchored : Prop := {
    distinct_sites : NoDup ss;
    terminals_listed : forall s, terminal s = true <-> In s terminals;
    some_terminal : exists s, terminal s = true;
    has_partner : forall s, terminal s = true -> exists p, s <> p /\ wanted t s p = true;
    pairs_of_terminals : forall u v, wanted t u v = true -> terminal u = true /\ terminal v = true
  }.

  Hypothesis anchor : anchored.
  Variables (x : link -> bool) (y : site -> bool).
  Hypothesis is_tight : tight x y.

  (** No set of other sites than terminals hangs from a single site. *)
  Lemma nothing_hangs (loose : site -> bool) w o :
    loose o = true -> loose w = false ->
    (forall s, loose s = true -> y s = true /\ terminal s = false) ->
    (forall l a b, among ls x l -> joins l a b -> loose a = true -> loose b = true \/ b = w) ->
      False.
  Proof using anchor is_tight.
    intros Ho Hw Loose Hang; destruct is_tight as [[Terminals Ends Piece Safe] Least].
    set (near := fun l => loose (one l) || loose (other l));
      set (x' := fun l => x l && negb (near l)).
    assert (Firm : forall s, terminal s = true -> loose s = false).
    { intros s T; destruct (loose s) eqn:E; auto; apply Loose in E as []; congruence. }
    assert (Short : forall (K : link -> Prop) u v, (forall l, K l -> among ls x l) ->
      loose u = false -> loose v = false -> connected K u v ->
        connected (fun l => K l /\ among ls x' l) u v).
    { intros K u v Sub Hu Hv C.
      eapply (connected_map (fun s => if loose s then w else s)) in C;
        [now rewrite Hu, Hv in C; exact C|].
      intros l Hl; assert (A := Hang l _ _ (Sub l Hl) (or_introl (conj eq_refl eq_refl))).
      assert (B := Hang l _ _ (Sub l Hl) (or_intror (conj eq_refl eq_refl))).
      destruct (loose (one l)) eqn:E1, (loose (other l)) eqn:E2; [constructor | | |].
      - destruct (A eq_refl) as [? | ->]; [discriminate | constructor].
      - destruct (B eq_refl) as [? | ->]; [discriminate | constructor].
      - apply connected_ends; destruct (Sub l Hl) as [? X]; repeat split; auto.
        unfold x', near; now rewrite X, E1, E2. }
    destruct (some_terminal anchor) as [out Out].
    assert (Way : forall s, loose s = true -> connected (among ls x) s out).
    { intros s Hs; apply Piece; auto; now apply Loose. }
    set (dropped := count (fun l => x l && near l) ls).
    assert (Links : count x ls = count x' ls + dropped).
    { unfold dropped, count, x'; rewrite <- sum_add; apply sum_ext; intros l _;
        now destruct (x l), (near l). }
    assert (Sites : count loose ss <= dropped).
    { unfold dropped; rewrite <- (size_filter _ ls).
      apply (links_needed loose (among ls x) _ _ out); auto using (distinct_sites anchor).
      intros l [Hl X] N; apply filter_In; split; auto; now rewrite X. }
    assert (One : 1 <= dropped).
    { destruct (connected_crosses loose _ _ _ (Way o Ho)) as (l & [Hl X] & C);
        [now rewrite Ho, Firm|].
      apply (count_one _ l); auto; rewrite X; unfold crosses, near in *;
        now destruct (loose (one l)), (loose (other l)). }
    enough (L : spanning_size x y < spanning_size x' (fun s => y s && negb (loose s))).
    { enough (count (fun s => negb (y s && negb (loose s))) ss
        <= count (fun s => negb (y s)) ss + count loose ss)
        by (unfold spanning_size in L; lia).
      unfold count; rewrite <- sum_add; apply sum_le; intros s _; now destruct (y s), (loose s). }
    apply Least; [split | lia].
    - intros s T; now rewrite Terminals, Firm.
    - unfold x', near; intros l s [Hl X] T; facts; rewrite (Ends l s) by (auto; now split).
      apply touches_true in T as [<- | <-]; now apply negb_true_iff.
    - intros u v Hu Hv; facts; eapply connected_mono;
        [apply (Short (among ls x)); auto | now intros l []].
    - intros u v W f F; destruct (pairs_of_terminals anchor u v W).
      eapply connected_mono; [apply (Short (after (failures t) f (among ls x))); auto|].
      + now intros l [].
      + now apply Safe.
      + unfold after; simpl; tauto.
  Qed.

  Theorem core_degree s : y s = true -> 2 <= count (fun l => x l && touches s l) ls.
  Proof using anchor is_tight.
    intros Hs; destruct is_tight as [[Terminals _ Piece Safe] _]; destruct (terminal s) eqn:T.
    { destruct (has_partner anchor s T) as (p & N & W).
      apply (paths_need_links (failures t) _ _ _ s p); auto; now apply has_two_paths, Safe. }
    apply Z.nlt_ge; intros Few; destruct (some_terminal anchor) as [out Out].
    destruct (connected_leaves (Pos.eqb s) _ _ _ (Piece s out Hs (Terminals _ Out)))
      as (e & a & w & [He X] & J & Ha & C & _).
    { rewrite Pos.eqb_refl; destruct (Pos.eqb_spec s out); congruence. }
    rewrite Pos.eqb_refl in Ha; facts; subst a.
    assert (Touch : forall l b, joins l s b -> touches s l = true).
    { intros l b; rewrite touches_true; unfold joins; tauto. }
    apply (nothing_hangs (Pos.eqb s) w s); auto using Pos.eqb_refl.
    - unfold crosses in C; destruct J as [[E1 E2] | [E1 E2]]; rewrite E1, E2, Pos.eqb_refl in C;
        now destruct (s =? w)%positive.
    - intros ? ?; facts; now subst.
    - intros l a b [Hl Xl] Jl E; facts; subst a; right.
      destruct (link_eqb_spec l e) as [-> | N]; [unfold joins in *; intuition congruence|].
      enough (2 <= count (fun l => x l && touches s l) ls) by lia.
      apply (count_two _ l e); eauto using andb_true_intro.
  Qed.

  (** Without any one site, each other site of the core still reaches a terminal. *)
  Theorem core_reaches_terminal m w o : y o = true -> o <> w ->
    exists s, terminal s = true /\ connected (after m (Site w) (among ls x)) o s.
  Proof using anchor is_tight.
    intros Ho N; set (left := fun l => x l && negb (touches w l));
      set (loose := connectedb ls left o).
    assert (Loose : forall s, loose s = true <-> connected (among ls left) o s)
      by apply connectedb_true.
    destruct (existsb loose terminals) eqn:E.
    { apply existsb_exists in E as (s & Hs & C); exists s; split;
        [now apply (terminals_listed anchor)|].
      apply Loose in C; apply (connected_mono _ _ _ _ C); unfold left; intros l []; facts.
      repeat split; auto; simpl; rewrite <- touches_true; congruence. }
    assert (Last : forall s, loose s = true -> y s = true /\ s <> w).
    { intros s C; apply Loose in C as [|l a b _ [Hl X] J]; auto; unfold left in X; facts.
      assert (touches b l = true) by (rewrite touches_true; unfold joins in J; tauto).
      split; [now apply (has_ends _ _ (proj1 is_tight) l) | congruence]. }
    exfalso; apply (nothing_hangs loose w o).
    - apply Loose; constructor.
    - apply not_true_is_false; intros C; now apply Last in C.
    - intros s C; split; [now apply Last|]; apply not_true_is_false; intros T.
      apply (terminals_listed anchor) in T; apply not_true_iff_false in E; apply E, existsb_exists;
        eauto.
    - intros l a b [Hl X] J C; destruct (touches w l) eqn:T.
      + apply Last in C; apply touches_true in T; unfold joins in J; intuition congruence.
      + left; apply Loose; apply Loose in C; apply (step _ _ l a); auto.
        split; auto; unfold left; now rewrite X, T.
  Qed.
End Cores.
