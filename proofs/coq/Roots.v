(** Rings and spurs with many roots. A spur is a link of the design without which its far end
    reaches no root, and any other is a ring link. *)

From Earwitness Require Export Cycles Survival.

Section Design.
  Variables (ls : list link) (picked : link -> bool) (roots : list site).
  Local Notation design := (among ls picked).

  Definition rooted_without (e : link) (s : site) : bool :=
    existsb (fun r => bypassed ls picked e r s) roots.

  Definition spur_to (e : link) (tail head : site) : bool :=
    picked e && rooted_without e tail && negb (rooted_without e head).

  Definition forth_spur (e : link) : bool := spur_to e (one e) (other e).
  Definition back_spur (e : link) : bool := spur_to e (other e) (one e).

  Definition on_ring (e : link) : bool :=
    picked e && eqb (rooted_without e (one e)) (rooted_without e (other e)).

  Theorem one_role e :
    Z.b2z (on_ring e) + Z.b2z (forth_spur e) + Z.b2z (back_spur e) = Z.b2z (picked e).
  Proof.
    unfold on_ring, forth_spur, back_spur, spur_to.
    now destruct (picked e), (rooted_without e (one e)), (rooted_without e (other e)).
  Qed.

  Lemma rooted_true e s :
    rooted_without e s = true <-> exists r, In r roots /\ connected (without design e) r s.
  Proof. unfold rooted_without; rewrite existsb_exists; now setoid_rewrite bypassed_true. Qed.

  Lemma rooted_alike e u v : connected (without design e) u v ->
    rooted_without e u = rooted_without e v.
  Proof.
    intros C; apply eq_true_iff_eq; rewrite !rooted_true.
    split; intros (r & ? & ?); eauto using connected_trans, connected_sym.
  Qed.

  Lemma root_rooted e r : In r roots -> rooted_without e r = true.
  Proof. intros; apply rooted_true; eauto using stay. Qed.

  (** The link is a spur into the side of the cut that holds [s]. *)
  Definition spur_into (inside : site -> bool) (s : site) (l : link) : bool :=
    if eqb (inside (one l)) (inside s) then back_spur l else forth_spur l.

  (** A path from a root first crosses a cut by a spur in its own direction, or by a ring link. *)
  Lemma first_entry (K : link -> Prop) (inside : site -> bool) r s :
    (forall l, K l -> design l) -> In r roots -> connected K r s -> inside r <> inside s ->
    exists l, K l /\ crosses inside l = true /\ (spur_into inside s l = true
      \/ on_ring l = true /\ exists head, inside head = inside s /\ rooted_without l head = true).
  Proof.
    intros Sub Hr C N.
    destruct (connected_leaves inside _ _ _ C N) as (l & a & b & Hl & J & Ha & X & Way).
    exists l; do 2 (split; [easy|]); destruct (Sub l Hl) as [_ P].
    assert (Tail : rooted_without l a = true).
    { apply rooted_true; exists r; split; auto; apply (connected_mono _ _ _ _ Way).
      intros k []; split; [auto | congruence]. }
    assert (Head : inside b = inside s).
    { unfold crosses in X; destruct J as [[E1 E2] | [E1 E2]]; rewrite E1, E2, Ha in X;
        now destruct (inside r), (inside s), (inside b). }
    unfold spur_into, on_ring, back_spur, forth_spur, spur_to; rewrite P.
    destruct (rooted_without l b) eqn:B; [right; split; [|eauto] | left];
      destruct J as [[-> ->] | [-> ->]]; rewrite Tail, B, ?Head, ?Ha, ?eqb_reflx; auto.
    now destruct (inside r), (inside s).
  Qed.

  (** If that side holds no root, the ring link's far end is reached by another crossing. *)
  Theorem reach_from_roots (inside : site -> bool) r s :
    In r roots -> connected design r s -> (forall r, In r roots -> inside r <> inside s) ->
    2 <= count (fun l => on_ring l && crosses inside l) ls
    \/ exists l, In l ls /\ crosses inside l = true /\ spur_into inside s l = true.
  Proof.
    intros Hr C Far; destruct (first_entry design inside r s) as (l & [Hl _] & X & [S | Ring]);
      eauto.
    destruct Ring as (Ring & head & Side & Again); apply rooted_true in Again as (r' & Hr' & C').
    destruct (first_entry (without design l) inside r' head) as (k & [[Hk _] N] & X' & [S | [R _]]);
      auto; [now intros ? [] | rewrite Side; auto | |].
    - right; exists k; unfold spur_into in *; now rewrite <- Side.
    - left; apply (count_two _ k l); auto using andb_true_intro.
  Qed.

  (** A path need not use a spur if, without that, both its ends reach a root or neither does. *)
  Lemma avoid_spurs (spare : link -> bool) (K : link -> Prop) u v :
    (forall l, K l -> design l) -> connected K u v ->
    (forall e, design e -> spare e = true -> rooted_without e u = rooted_without e v) ->
    connected (fun l => K l /\ (spare l = true -> on_ring l = true)) u v.
  Proof.
    intros Sub C Alike.
    enough (A : forall seen,
      connected (fun l => K l /\ (In l seen -> spare l = true -> on_ring l = true)) u v).
    { apply (connected_mono _ _ _ _ (A ls)); intros l [Hl R]; split; auto; now apply R, Sub. }
    induction seen as [|e seen IH]; [apply (connected_mono _ _ _ _ C); simpl; tauto|].
    destruct (connected_split e _ _ _ IH) as [A | ([He _] & a & b & J & Ha & Hb)].
    { apply (connected_mono _ _ _ _ A); unfold without; simpl; intuition congruence. }
    enough (spare e = true -> on_ring e = true)
      by (apply (connected_mono _ _ _ _ IH); simpl; intuition (subst; auto)).
    intros S; assert (E : rooted_without e a = rooted_without e b).
    { rewrite <- (rooted_alike e u a), (rooted_alike e b v); auto;
        (eapply connected_mono; [eassumption|]); unfold without; intuition. }
    unfold on_ring; destruct (Sub e He) as [_ ->], J as [[-> ->] | [-> ->]]; rewrite E;
      apply eqb_reflx.
  Qed.
End Design.
