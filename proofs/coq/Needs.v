(** The pairs that every feasible design must connect, or keep safe.

    The given design shows what the network makes possible. A pair's paths pass the cut sites
    between them, so those are needed too (the closure of Lemma 3). *)

From Earwitness Require Export Blocks Design.

Record needs := Needs { must_connect : site -> site -> bool; must_protect : site -> site -> bool }.

(** A step either names a pair that is [given], or takes a known pair one block upwards. *)
Definition closure (f : forest) (given : site -> site -> bool) (steps : list (site * site))
    : classes :=
  fold_left (fun c step =>
    let u := fst step in
    let v := snd step in
    if same c u v then if (home f v <? home f u)%positive then unite c u (top f (home f u)) else c
    else if given u v then unite c u v else c) steps Tip.

Definition needs_of (p : problem) (r : requirement) (f : forest) (d : shown)
    (connecting protecting : list (site * site)) : needs :=
  let m := survive p in
  let connect :=
    fun u v => member (required_set r) u && member (required_set r) v && same (pieces d) u v in
  let protect := fun u v => demanded p r 2 u v && shown_safe m d u v in
  let connected_classes := closure f connect connecting in
  let protected_classes := closure f protect (if is_site_failure m then [] else protecting) in
  Needs (fun u v => same connected_classes u v || connect u v)
        (fun u v => same protected_classes u v || protect u v).

Lemma closure_related (R : site -> site -> Prop) {equivalence : Equivalence R} f given steps u v :
  (forall u v, given u v = true -> R u v) ->
  (forall u v, R u v -> (home f v < home f u)%positive -> R u (top f (home f u))) ->
  same (closure f given steps) u v = true -> R u v.
Proof.
  intros Given Up; apply (related_same R); unfold closure; apply fold_invariant;
    [|apply related_start].
  intros c [a b] _ C; cbn [fst snd]; destruct (same c a b) eqn:S.
  - apply (related_same R) in S; auto; destruct (Pos.ltb_spec (home f b) (home f a)); auto.
    apply (related_unite R); eauto.
  - destruct (given a b) eqn:G; auto; apply (related_unite R); auto.
Qed.

Record needs_hold (m : model) (n : needs) (H : link -> Prop) : Prop := {
  connects_needs : forall u v, must_connect n u v = true -> connected H u v;
  protects_needs : forall u v, must_protect n u v = true -> safe m H u v
}.

Theorem needs_met p f design s connecting protecting rival :
  splits (links p) f -> incl design (links p) -> plain_feasible p rival ->
  needs_hold (survive p)
    (needs_of p (requirement_of p) f (show (survive p) design s) connecting protecting)
    (kept p rival).
Proof.
  intros Split Sub F; assert (Kept : forall l, kept p rival l -> In l (links p)) by now intros l [].
  unfold needs_of; set (connect := fun u v => _ && same _ u v);
    set (protect := fun u v => _ && shown_safe _ _ u v).
  assert (Connect : forall u v, connect u v = true -> connected (kept p rival) u v).
  { intros u v C; apply andb_prop in C as [C S]; apply andb_prop in C as [A B].
    apply member_set_of, in_required_sites in A, B; apply pieces_connected in S.
    apply F; auto; now apply (connected_mono _ _ _ _ S). }
  assert (Protect : forall u v, protect u v = true -> safe (survive p) (kept p rival) u v).
  { intros u v C; apply andb_prop in C as [D S]; apply shown_safe_sound in S.
    apply has_two_paths, demanded_paths; auto; intros _;
      now apply has_two_paths, (safe_mono _ _ _ _ _ S). }
  split; cbn [must_connect must_protect]; intros u v C; either C; auto.
  - revert C; apply (closure_related _); auto; intros a b C L; now apply (passes_top Split _ a b).
  - clearbody protect; destruct (survive p); cbn [is_site_failure] in C.
    + revert C; apply (closure_related _); auto; intros a b C L;
        now apply (safe_with_top Split LinkFailure _ a b).
    + apply (related_same eq Tip u v (related_start _)) in C as ->; apply safe_refl.
Qed.
