(** A link of a design that is on no cycle is a spur, and points away from the root. *)

From Earwitness Require Export Cycles.

Section Design.
  Variables (ls : list link) (picked : link -> bool) (root : site).

  Definition spur (tail : link -> site) (l : link) : bool :=
    picked l && negb (ring ls picked l) && bypassed ls picked l root (tail l).

  Theorem charged_once l :
    Z.b2z (ring ls picked l) + Z.b2z (spur one l) + Z.b2z (spur other l) <= Z.b2z (picked l).
  Proof.
    unfold spur, ring; destruct (picked l); [|easy].
    destruct (bypassed _ _ l (one l) _) eqn:R; [easy|].
    destruct (bypassed _ _ l root (one l)) eqn:A, (bypassed _ _ l root (other l)) eqn:B; try easy.
    apply not_true_iff_false in R; destruct R; rewrite bypassed_true in *.
    eauto using connected_trans, connected_sym.
  Qed.

  (** The end of a link that lies on the root's side. *)
  Definition near_end (inside : site -> bool) (l : link) : site :=
    if eqb (inside (one l)) (inside root) then one l else other l.

  (** A path from the root crosses a cut by a spur, or by a ring link, whose cycle crosses again. *)
  Theorem reach (inside : site -> bool) s :
    connected (among ls picked) root s -> inside root <> inside s ->
    2 <= count (fun l => ring ls picked l && crosses inside l) ls
    \/ exists l, In l ls /\ crosses inside l = true /\ spur (near_end inside) l = true.
  Proof.
    intros C N; destruct (connected_leaves inside _ _ _ C N)
      as (l & a & b & [Hl P] & J & Ha & X & Way).
    assert (Apart : inside (one l) <> inside (other l)).
    { intros E; unfold crosses in X; now rewrite E, xorb_nilpotent in X. }
    destruct (ring ls picked l) eqn:R; [left | right].
    - apply (safe_crosses LinkFailure _ _ _ (one l) (other l)); auto using safe_by_rings, ring_safe.
    - exists l; repeat split; auto; unfold spur; rewrite P, R; apply bypassed_true.
      replace (near_end inside l) with a.
      + apply (connected_mono _ _ _ _ Way); intros k []; split; congruence.
      + unfold near_end; rewrite <- Ha; destruct J as [[E1 E2] | [E1 E2]]; rewrite E1, E2 in *;
          now destruct (inside a), (inside b).
  Qed.
End Design.
