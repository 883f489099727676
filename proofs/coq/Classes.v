(** Union-find. Sites in one class are related; nothing is claimed of sites in different ones. *)

From Coq Require Export RelationClasses.
From Earwitness Require Export Tables.

(** A site's parent, or at a root the negated height of its tree. *)
Definition classes := table Z.

(** Trees are kept so low that no network needs more steps. *)
Definition height_limit : nat := 40.

Fixpoint climb (steps : nat) (c : classes) (s : site) : site :=
  match steps with
  | O => s
  | S fewer => match get 0 c s with Zpos parent => climb fewer c parent | _ => s end
  end.

Definition root (c : classes) (s : site) : site := climb height_limit c s.

Definition same (c : classes) (u v : site) : bool := (root c u =? root c v)%positive.

Definition unite (c : classes) (u v : site) : classes :=
  let a := root c u in
  let b := root c v in
  if (a =? b)%positive then c else
  let depth_a := get 0 c a in
  let depth_b := get 0 c b in
  if depth_a <? depth_b then put 0 c b (Zpos a) else
  if depth_b <? depth_a then put 0 c a (Zpos b) else
  put 0 (put 0 c b (Z.min 0 (depth_b - 1))) a (Zpos b).

Section Related.
  Context (R : site -> site -> Prop) {equivalence : Equivalence R}.

  Definition related (c : classes) : Prop := forall s parent, get 0 c s = Zpos parent -> R s parent.

  Lemma related_start : related Tip.
  Proof. discriminate. Qed.

  Lemma related_root c s : related c -> R s (root c s).
  Proof.
    intros H; unfold root; generalize height_limit; intros steps; revert s.
    induction steps; simpl; intros s; [reflexivity|].
    destruct (get 0 c s) as [|parent|] eqn:E; try reflexivity; transitivity parent; auto.
  Qed.

  Lemma related_same c u v : related c -> same c u v = true -> R u v.
  Proof.
    unfold same; intros H E; facts; transitivity (root c u); [now apply related_root|].
    rewrite E; symmetry; now apply related_root.
  Qed.

  Lemma related_put c s value :
    related c -> (forall parent, value = Zpos parent -> R s parent) -> related (put 0 c s value).
  Proof. intros H V k parent; rewrite get_put; destruct (Pos.eqb_spec s k); subst; auto. Qed.

  Lemma related_unite c u v : related c -> R u v -> related (unite c u v).
  Proof.
    intros H Huv; assert (R (root c u) (root c v)).
    { transitivity u; [symmetry | transitivity v]; auto using related_root. }
    unfold unite; destruct (_ =? _)%positive; auto.
    repeat destruct (_ <? _); repeat apply related_put; auto; intros parent E;
      try lia; injection E as <-; auto; now symmetry.
  Qed.
End Related.

Global Opaque root.
