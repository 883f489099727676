(** The two paths of a safe pair use only links that lie on cycles. *)

From Earwitness Require Export Merging.

Section Design.
  Variables (ls : list link) (picked : link -> bool).
  Local Notation design := (among ls picked).

  Definition bypassed (e : link) (u v : site) : bool :=
    connectedb ls (fun l => picked l && negb (link_eqb l e)) u v.

  Lemma bypassed_true e u v : bypassed e u v = true <-> connected (without design e) u v.
  Proof.
    unfold bypassed; rewrite connectedb_true.
    split; intros C; apply (connected_mono _ _ _ _ C); unfold without, among; intros l;
      destruct (link_eqb_spec l e), (picked l); simpl; intuition congruence.
  Qed.

  Definition ring (l : link) : bool := picked l && bypassed l (one l) (other l).

  Lemma ring_safe l : In l ls -> ring l = true -> safe LinkFailure design (one l) (other l).
  Proof.
    unfold ring; intros Hl R; apply andb_prop in R as [P B]; apply safe_from_links; intros e.
    destruct (link_eqb_spec l e) as [<- | N]; [now apply bypassed_true | now apply connected_ends].
  Qed.

  Lemma avoid_bridges m (K : link -> Prop) u v :
    safe m design u v -> (forall l, K l -> design l) -> connected K u v ->
    connected (fun l => K l /\ ring l = true) u v.
  Proof.
    intros S Sub C.
    enough (A : forall seen, connected (fun l => K l /\ (In l seen -> ring l = true)) u v).
    { apply (connected_mono _ _ _ _ (A ls)); intros l [Hl R]; split; auto; now apply R, Sub. }
    induction seen as [|e seen IH]; [apply (connected_mono _ _ _ _ C); simpl; tauto|].
    destruct (connected_split e _ _ _ IH) as [A | ([He _] & a & b & J & Ha & Hb)].
    - apply (connected_mono _ _ _ _ A); unfold without; simpl; intuition congruence.
    - enough (ring e = true) by (apply (connected_mono _ _ _ _ IH); simpl; intuition congruence).
      assert (B : connected (without design e) a b).
      { apply connected_trans with u; [apply connected_sym | apply connected_trans with v].
        - apply (connected_mono _ _ _ _ Ha); unfold without; intuition.
        - now apply (safe_without m).
        - apply connected_sym, (connected_mono _ _ _ _ Hb); unfold without; intuition. }
      apply andb_true_intro; split; [now apply Sub | apply bypassed_true].
      destruct J as [[-> ->] | [-> ->]]; auto using connected_sym.
  Qed.

  Lemma safe_by_rings m u v : safe m design u v -> safe m (among ls ring) u v.
  Proof.
    intros S f F; eapply connected_mono; [apply (avoid_bridges m (after m f design)); auto|].
    - now intros l [].
    - unfold after, among; simpl; tauto.
  Qed.
End Design.
