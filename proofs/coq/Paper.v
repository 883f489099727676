(** The lemmas of P. Krysta, "Approximating Minimum Size {1,2}-Connected Networks", that bound a
    design from below, for all graphs. A design is the links of [ls] that [picked] accepts.

    [check] rests on Lemmas 2 and 3 as they are here. For the others it takes the rows that prove
    them. *)

From Earwitness Require Import Blocks Copies.

(** * Blocks *)

(** The design's links in a block connect its sites, and protect the pairs that lie in it. *)
Theorem lemma_2 : forall ls f m picked b u v, splits ls f ->
  in_block f b u = true -> in_block f b v = true ->
  (connected (among ls picked) u v -> connected (among (links_of f b) picked) u v)
  /\ (safe m (among ls picked) u v -> safe m (among (links_of f b) picked) u v).
Proof.
  intros ls f m picked b u v Split A B;
    assert (Sub : forall l, among ls picked l -> In l ls) by now intros l [].
  split; intros C.
  - apply (connected_mono _ _ _ _ (connected_in_block Split b _ u v Sub A B C));
      now intros l [[] ?].
  - apply (safe_mono _ _ _ _ _ (safe_in_block Split m b _ u v Sub A B C)); now intros l [[] ?].
Qed.

(** Under link failure, a pair asks each block to protect the sites by which it enters and
    leaves. *)
Theorem lemma_3 : forall ls f picked b u v, splits ls f ->
  safe LinkFailure (among ls picked) u v ->
  safe LinkFailure (among (links_of f b) picked) (shadow (f := f) b u) (shadow (f := f) b v).
Proof.
  intros ls f picked b u v Split S; apply safe_from_links; intros e.
  eapply connected_mono;
    [apply (cast Split b (without (among ls picked) e)); eauto using safe_without|];
    unfold part_of, without, among; intuition.
Qed.

Section Design.
  Variables (m : model) (ls : list link) (picked : link -> bool).
  Local Notation design := (among ls picked).

  (** A site of requirement 2. *)
  Definition terminal (s : site) : Prop := exists partner, s <> partner /\ safe m design s partner.

  Definition kept_of (test : link -> bool) : Z := count (fun l => picked l && test l) ls.

  Definition disjoint {A} (claims : A -> link -> bool) (items : list A) : Prop :=
    forall l, In l ls -> count (fun a => claims a l) items <= 1.

  Theorem disjoint_sum {A} (claims : A -> link -> bool) (worth : A -> Z) items :
    disjoint claims items -> (forall a, In a items -> worth a <= kept_of (claims a)) ->
    sum worth items <= count picked ls.
  Proof.
    intros D W; apply sum_le in W; apply (Z.le_trans _ _ _ W); unfold kept_of, count;
      rewrite sum_swap.
    apply sum_le; intros l Hl; destruct (picked l); [now apply D | simpl; now rewrite sum_const].
  Qed.

  Theorem terminal_keeps_two s : terminal s -> 2 <= kept_of (touches s).
  Proof.
    intros (p & N & S); apply (paths_need_links m _ _ _ s p); auto; now apply has_two_paths.
  Qed.

  (** * Marked cuts (section 2.3.2) *)

  Theorem marked_cuts (cuts : list (site -> bool)) :
    disjoint crosses cuts ->
    (forall inside, In inside cuts -> exists u v, inside u <> inside v /\ safe m design u v) ->
    2 * size cuts <= count picked ls.
  Proof.
    intros D Separates; rewrite <- sum_const; apply (disjoint_sum crosses); auto.
    intros inside Hi; destruct (Separates _ Hi) as (u & v & N & S);
      now apply (safe_crosses m _ _ _ u v).
  Qed.

  (** * Lemma 4 *)

  (** A design that connects the sites, and protects a pair, has a link for each site. *)
  Theorem lemma_4_cycle ss s : NoDup ls -> NoDup ss -> terminal s ->
    (forall t, In t ss -> connected design t s) -> size ss <= count picked ls.
  Proof.
    intros Links Sites (p & N & S) Spans.
    apply safe_by_rings, safe_connected, connected_sym in S; inversion S as [|e a b _ [He R] _];
      [congruence|].
    apply andb_prop in R as [P Round]; apply bypassed_true in Round.
    set (rest := fun l => picked l && negb (link_eqb l e));
      set (others := fun t => negb (t =? s)%positive).
    assert (Tree : count others ss <= count rest ls).
    { rewrite <- (size_filter rest); apply (links_needed others (without design e) _ _ s); auto.
      - unfold others; now rewrite Pos.eqb_refl.
      - intros l [[Hl Pl] Nl] _; apply filter_In; unfold rest; rewrite Pl;
          now destruct (link_eqb_spec l e).
      - intros t Ht _; apply (connected_reroute _ _ _ _ (Spans t Ht)); intros l Hl.
        destruct (link_eqb_spec l e) as [-> | ?]; auto; now apply connected_ends. }
    assert (count rest ls + 1 <= count picked ls).
    { rewrite <- (sum_single ls e 1) by auto; unfold count, rest; rewrite <- sum_add; apply sum_le;
        intros l _.
      destruct (link_eqb_spec l e) as [-> | ?]; [now rewrite P | now destruct (picked l)]. }
    enough (size ss <= count others ss + sum (fun _ => 1) [s]) by (simpl in *; lia).
    rewrite <- (Z.mul_1_l (size ss)), <- sum_const.
    transitivity (count others ss + count (fun t => (t =? s)%positive) ss).
    - unfold count, others; rewrite <- sum_add; apply sum_le; intros t _;
        now destruct (t =? s)%positive.
    - apply Z.add_le_mono_l, sum_incl; auto; [easy|]; intros t _; destruct (Pos.eqb_spec t s);
        simpl; auto with zarith.
  Qed.

  (** And two links for each of any terminals that no link joins. *)
  Theorem lemma_4_independent (chosen : list site) :
    disjoint touches chosen -> (forall s, In s chosen -> terminal s) ->
      2 * size chosen <= count picked ls.
  Proof.
    intros D T; rewrite <- sum_const; apply (disjoint_sum touches); auto using terminal_keeps_two.
  Qed.

  (** * Lemmas 12 and 13 *)

  (** An ear by its inner sites, and whether the first of them is a terminal. *)
  Inductive ear := Short (s : site) (protected : bool) | Long (s t : site) (protected : bool).

  Definition at_ear (e : ear) (l : link) : bool :=
    match e with Short s _ => touches s l | Long s t _ => touches s l || touches t l end.

  Definition worth (e : ear) : Z :=
    match e with
    | Short _ protected => 1 + Z.b2z protected
    | Long _ _ protected => 2 + Z.b2z protected
    end.

  (** The design connects the inner sites to one outside, and at most one link joins two of them. *)
  Definition is_ear (e : ear) : Prop :=
    match e with
    | Short s protected => (exists out, s <> out /\ connected design s out)
      /\ (protected = true -> terminal s)
    | Long s t protected =>
        s <> t /\ kept_of (fun l => touches s l && touches t l) <= 1
        /\ (exists out, s <> out /\ t <> out /\ connected design s out /\ connected design t out)
        /\ (protected = true -> terminal s)
    end.

  Theorem ear_keeps_its_worth e : is_ear e -> worth e <= kept_of (at_ear e).
  Proof.
    destruct e as [s protected | s t protected]; cbn [is_ear worth].
    { intros [(out & N & C) T]; destruct protected; [now apply terminal_keeps_two, T|].
      apply (paths_need_links m _ _ _ s out); auto; now apply has_one_path. }
    intros (N & Simple & (out & Ns & Nt & Cs & Ct) & T);
      set (inner := fun a => ((a =? s) || (a =? t))%positive).
    assert (Inner : inner s = true /\ inner t = true /\ forall a, s <> a -> t <> a ->
      inner a = false).
    { unfold inner; rewrite !Pos.eqb_refl, orb_true_r; repeat split; intros a ? ?.
      destruct (Pos.eqb_spec a s), (Pos.eqb_spec a t); auto; congruence. }
    destruct Inner as (Is & It & Outer); destruct protected; cbn [Z.b2z].
    2: { transitivity (count inner [s; t]); [unfold count; cbn [sum]; now rewrite Is, It|].
         unfold kept_of; rewrite <- (size_filter _ ls); apply (links_needed inner design _ _ out);
           auto.
         - repeat constructor; simpl; intuition.
         - intros l [Hl P] E; apply filter_In; split; auto; rewrite P;
             unfold inner, at_ear, touches in *.
           now destruct (one l =? s)%positive, (one l =? t)%positive, (other l =? s)%positive,
             (other l =? t)%positive.
         - intros a [<- | [<- | []]]; auto. }
    (* The degrees give three links if the partner is the other inner site, and else the cut
       helps. *)
    assert (Both : kept_of (touches s) + kept_of (touches t)
      = kept_of (at_ear (Long s t true)) + kept_of (fun l => touches s l && touches t l)).
    { unfold kept_of, count; rewrite <- !sum_add; apply sum_ext; intros l _; simpl.
      now destruct (picked l), (touches s l), (touches t l). }
    assert (Cut : kept_of (crosses inner) + kept_of (fun l => touches s l && touches t l)
      <= kept_of (at_ear (Long s t true))).
    { unfold kept_of, count; rewrite <- sum_add; apply sum_le; intros l _;
        unfold crosses, inner, at_ear, touches.
      destruct (picked l), (Pos.eqb_spec (one l) s), (Pos.eqb_spec (one l) t),
        (Pos.eqb_spec (other l) s),
        (Pos.eqb_spec (other l) t); easy || congruence. }
    assert (Ds := terminal_keeps_two s (T eq_refl)); destruct (T eq_refl) as (p & Np & S).
    destruct (Pos.eq_dec t p) as [<- | Ntp].
    - assert (Dt : 2 <= kept_of (touches t))
        by (apply terminal_keeps_two; exists s; auto using safe_sym); lia.
    - assert (Dt : 1 <= kept_of (touches t))
        by (apply (paths_need_links m _ _ _ t out); auto; now apply has_one_path).
      assert (2 <= kept_of (crosses inner))
        by (apply (safe_crosses m _ _ _ s p); auto; now rewrite Is, Outer); lia.
  Qed.

  (** Ears whose inner sites no link joins, in the paper's classes P1, P2, Q1 and Q2. *)
  Theorem lemma_13 ears : disjoint at_ear ears -> (forall e, In e ears -> is_ear e) ->
    sum worth ears <= count picked ls.
  Proof. intros D E; apply (disjoint_sum at_ear); auto using ear_keeps_its_worth. Qed.

  Theorem lemma_12 (p1 p2 : list site) :
    let ears := map (fun s => Short s false) p1 ++ map (fun s => Short s true) p2 in
    disjoint at_ear ears -> (forall e, In e ears -> is_ear e) ->
      size p1 + 2 * size p2 <= count picked ls.
  Proof.
    intros ears D E; refine (Z.le_trans _ _ _ _ (lemma_13 ears D E)); unfold ears; rewrite sum_app;
      clear.
    assert (W : forall b ss, sum worth (map (fun s => Short s b) ss) = (1 + Z.b2z b) * size ss).
    { intros b ss; rewrite <- sum_const; induction ss; cbn [map sum worth]; lia. }
    rewrite !W; cbn [Z.b2z]; lia.
  Qed.
End Design.
