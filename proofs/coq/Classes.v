(** Union-find. Sites in one class are related; nothing is claimed of sites in different ones. *)

From Earwitness Require Export Paths Tables.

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

(** Hang the items' sites straight from the root of [s]. They forget what they were related to, so
    this is for sites that are still alone. *)
Definition hang {A} (site_of : A -> site) (items : list A) (s : site) (c : classes) : classes :=
  let top := root c s in
  fold_left (fun c a =>
      let u := site_of a in if (u =? top)%positive then c else put 0 c u (Zpos top))
    items (change 0 (fun depth => Z.min depth (-1)) c top).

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

  Lemma related_hang {A} (site_of : A -> site) items s c :
    related c -> (forall a, In a items -> R (site_of a) s) -> related (hang site_of items s c).
  Proof.
    intros H Items; unfold hang; apply fold_invariant.
    - intros c' a Ha H'; destruct (_ =? _)%positive; auto; apply related_put; auto.
      intros parent [= <-]; transitivity s; auto using related_root.
    - intros k parent; rewrite get_change; destruct (_ =? _)%positive; [lia | apply H].
  Qed.
End Related.

Global Opaque root.

(** * The pieces of a graph *)

Definition join_all (ls : list link) (c : classes) : classes :=
  fold_left (fun c l => unite c (one l) (other l)) ls c.

Definition joined_by (ls : list link) : classes := join_all ls Tip.

(** The classes of these sites, for [leads_to]. *)
Definition classes_of (joined : classes) (ss : list site) : key_set :=
  set_of (map_onto (root joined) ss []).

Definition leads_to (joined : classes) (goals : key_set) (s : site) : bool :=
  member goals (root joined s).

Lemma related_join_all (H : link -> Prop) ls c : (forall l, In l ls -> H l) ->
  related (connected H) c -> related (connected H) (join_all ls c).
Proof.
  intros Sub; apply fold_invariant; intros c' l Hl R; apply (related_unite _); auto.
  now apply connected_ends, Sub.
Qed.

Lemma related_joined ls : related (connected (fun l => In l ls)) (joined_by ls).
Proof. apply related_join_all; auto using related_start. Qed.

Lemma joined_connected ls u v : same (joined_by ls) u v = true -> connected (fun l => In l ls) u v.
Proof. apply (related_same _), related_joined. Qed.

Lemma leads_connected (H : link -> Prop) c ss u : related (connected H) c ->
  leads_to c (classes_of c ss) u = true -> exists s, In s ss /\ connected H u s.
Proof.
  intros R L; apply member_set_of, in_map_onto in L as [(s & E & Hs) | []]; exists s; split; auto.
  now apply (related_same _ c), Pos.eqb_eq.
Qed.
