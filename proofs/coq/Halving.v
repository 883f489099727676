(** Every single failure at once, by halving the set of failures.

    Within one half, a wire that no failure of that half takes can be contracted. So the graph
    shrinks with the set, and each code of a wire is visited once on each level. *)

From Earwitness Require Export Classes.

(** A link between two labels, with the codes of the failures that take it. *)
Record wire := Wire { near : site; far : site; taken_by : list positive }.

(** A terminal has a label among the wires that are [built], and one among those that are
    [possible]. If the latter join a head to any terminal of its bundle, so must the former. *)
Notation terminal := (site * site)%type (only parsing).
Record bundle := Bundle { heads : list terminal; tails : list terminal }.
Record scene := Scene { built : list wire; possible : list wire; bundles : list bundle }.

(** * Narrowing a scene to the failures that [keep] accepts *)

Definition contracted (keep : positive -> bool) (ws : list wire) : classes :=
  fold_left (fun c w => if existsb keep (taken_by w) then c else unite c (near w) (far w)) ws Tip.

Definition add_wire (keep : positive -> bool) (c : classes) (found : list wire) (w : wire)
    : list wire :=
  let a := root c (near w) in
  let b := root c (far w) in
  if (a =? b)%positive then found else Wire a b (select keep (taken_by w) []) :: found.

(** The terminals with their new labels, and without most repeats. *)
Fixpoint relabel (cb cp : classes) (seen : table Z) (ts found : list terminal) : list terminal :=
  match ts with
  | [] => found
  | (b, p) :: rest =>
      let b := root cb b in
      let p := root cp p in
      if get 0 seen b =? Zpos p then relabel cb cp seen rest found
      else relabel cb cp (put 0 seen b (Zpos p)) rest ((b, p) :: found)
  end.

Definition is_joined (b : bundle) : bool :=
  match heads b with
  | [] => true
  | (first, _) :: rest =>
      let at_first := fun t : terminal => (fst t =? first)%positive in
      all at_first rest && all at_first (tails b)
  end.

Definition add_bundle (cb cp : classes) (found : list bundle) (b : bundle) : list bundle :=
  let new := Bundle (relabel cb cp Tip (heads b) []) (relabel cb cp Tip (tails b) []) in
  if is_joined new then found else new :: found.

Definition narrow (keep : positive -> bool) (s : scene) : scene :=
  let cb := contracted keep (built s) in
  let cp := contracted keep (possible s) in
  match fold_left (add_bundle cb cp) (bundles s) [] with
  | [] => Scene [] [] []
  | open =>
      Scene
        (fold_left (fun found w =>
           if existsb keep (taken_by w) then add_wire keep cb found w else found) (built s) [])
        (fold_left (add_wire keep cp) (possible s) []) open
  end.

(** * Halving *)

Definition labels_agree (b : bundle) : bool :=
  let of_head := tabulate 0 snd (fun t => Zpos (fst t)) (heads b) in
  let agrees := fun t : terminal => get 0 of_head (snd t) =? Zpos (fst t) in
  all agrees (heads b) && all (fun t => (get 0 of_head (snd t) =? 0) || agrees t) (tails b).

(** The failure [x] parts no more than it must, and any other parts nothing. *)
Definition check_last (x : Z) (s : scene) : bool :=
  let is_x := fun i => Zpos i =? x in
  let after := narrow is_x s in
  all (fun w => existsb is_x (taken_by w)) (possible after) && all labels_agree (bundles after)
  && is_empty (bundles (narrow (fun i => negb (is_x i)) s)).

Definition mean_code (ws : list wire) : Z :=
  let number := total (fun w => how_many (taken_by w)) ws in
  if number <? 1 then 0 else total (fun w => total (fun i => Zpos i) (taken_by w)) ws / number.

Definition is_above (mean : Z) (i : positive) : bool := mean <? Zpos i.
Definition is_up_to (mean : Z) (i : positive) : bool := negb (is_above mean i).
Definition has_above (mean : Z) (w : wire) : bool := existsb (is_above mean) (taken_by w).

Fixpoint halve (depth : nat) (s : scene) : bool :=
  if is_empty (bundles s) then true else
  match depth with
  | O => false
  | S less =>
      let mean := mean_code (built s) in
      if existsb (has_above mean) (built s)
      then halve less (narrow (is_above mean) s) && halve less (narrow (is_up_to mean) s)
      else check_last mean s
  end.

(** Far more levels than even splits take, since those at the mean can be uneven. *)
Definition depth_limit : nat := 100.

Definition check_scene (s : scene) : bool := halve depth_limit (narrow (fun _ => true) s).

(** * Why that is enough *)

Lemma relabel_keeps cb cp b p ts : In (b, p) ts ->
  In (root cb b, root cp p) (relabel cb cp Tip ts []).
Proof.
  enough (H : forall seen found, (forall b p, get 0 seen b = Zpos p -> In (b, p) found) ->
    In (b, p) ts \/ In (root cb b, root cp p) found ->
    In (root cb b, root cp p) (relabel cb cp seen ts found)) by (intros; apply H; now auto).
  induction ts as [|[b' p'] rest IH]; cbn [relabel In]; intros seen found Seen T; [tauto|].
  destruct (_ =? _) eqn:E; apply IH; auto.
  - facts; destruct T as [[[= -> ->] | T] | T]; auto.
  - intros x y; rewrite get_put; destruct (Pos.eqb_spec (root cb b') x); [left; congruence|].
    right; auto.
  - simpl; destruct T as [[[= -> ->] | T] | T]; auto.
Qed.

Lemma in_add_wire keep c found w new : In new (add_wire keep c found w) <->
  root c (near w) <> root c (far w)
    /\ Wire (root c (near w)) (root c (far w)) (select keep (taken_by w) []) = new
  \/ In new found.
Proof. unfold add_wire; destruct (_ =? _)%positive eqn:E; facts; simpl; tauto. Qed.

Lemma joined_labels b h t : is_joined b = true -> In h (heads b) ->
  In t (heads b) \/ In t (tails b) -> fst h = fst t.
Proof.
  unfold is_joined; destruct (heads b) as [|[first p] rest]; [easy|]; intros J Hh Ht.
  enough (A : forall t, In t ((first, p) :: rest) \/ In t (tails b) -> fst t = first)
    by (rewrite (A h), (A t); auto).
  apply andb_prop in J as [Heads Tails]; intros y [[<- | Hy] | Hy]; auto;
    [apply (all_in Heads) in Hy | apply (all_in Tails) in Hy]; now facts.
Qed.

Section OneFailure.
  (** [R] says which sites stay joined after the failure [x]. *)
  Context (x : positive) (R : site -> site -> Prop) {equivalence : Equivalence R}.

  Definition stand (ws : list wire) : Prop :=
    forall w, In w ws -> ~ In x (taken_by w) -> R (near w) (far w).

  (** No labelling tells the two apart, unless it tells the ends of a spared wire apart. *)
  Definition linked (ws : list wire) (a b : site) : Prop :=
    forall f : site -> site,
      (forall w, In w ws -> ~ In x (taken_by w) -> f (near w) = f (far w)) -> f a = f b.

  Definition resolved (s : scene) : Prop :=
    stand (built s) -> forall b h t, In b (bundles s) -> In h (heads b) ->
      In t (heads b) \/ In t (tails b) -> linked (possible s) (snd h) (snd t) -> R (fst h) (fst t).

  Lemma linked_contracted keep c ws a b : linked ws a b ->
    linked (fold_left (add_wire keep c) ws []) (root c a) (root c b).
  Proof using Type.
    intros L f Same; apply (L (fun s => f (root c s))); intros w Hw Spared.
    destruct (Pos.eq_dec (root c (near w)) (root c (far w))) as [-> | N]; auto.
    apply (Same (Wire _ _ (select keep (taken_by w) []))).
    - apply in_split in Hw as (before & later & ->); rewrite fold_left_app; cbn [fold_left].
      apply fold_invariant; intros; apply in_add_wire; auto.
    - simpl; rewrite in_select; simpl; tauto.
  Qed.

  Lemma narrow_resolved keep s : keep x = true -> resolved (narrow keep s) -> resolved s.
  Proof using equivalence.
    unfold narrow; set (cb := contracted _ (built s)); set (cp := contracted _ (possible s)).
    intros Kept Narrow Stand b [hb hp] [tb tp] Hb Hh Ht L; cbn [fst snd] in *.
    assert (Root : forall a, R a (root cb a)).
    { intros a; apply (related_root R); unfold cb, contracted; apply fold_invariant;
        [|apply related_start].
      intros c w Hw C; destruct (existsb _ _) eqn:E; auto; apply (related_unite R), Stand; auto.
      intros T; apply not_true_iff_false in E; apply E, existsb_exists; eauto. }
    assert (Lift : forall a b, R (root cb a) (root cb b) <-> R a b)
      by (intros; now rewrite <- !Root).
    set (new := Bundle (relabel cb cp Tip (heads b) []) (relabel cb cp Tip (tails b) [])).
    apply (relabel_keeps cb cp) in Hh; apply Lift.
    assert (Ht' : In (root cb tb, root cp tp) (heads new)
      \/ In (root cb tb, root cp tp) (tails new))
      by (destruct Ht; [left | right]; now apply relabel_keeps).
    destruct (is_joined new) eqn:J.
    { assert (E := joined_labels new _ _ J Hh Ht'); simpl in E; now rewrite E. }
    assert (Open : In new (fold_left (add_bundle cb cp) (bundles s) [])).
    { apply in_split in Hb as (before & later & ->); rewrite fold_left_app; cbn [fold_left].
      apply fold_invariant; [|unfold add_bundle at 1; fold new; rewrite J; now left].
      intros found y _ F; unfold add_bundle; destruct (is_joined (Bundle _ _)); simpl; auto. }
    destruct (fold_left (add_bundle cb cp) _ _); [easy|].
    refine (Narrow _ new _ _ Open Hh Ht' (linked_contracted _ _ _ _ _ L)); cbn [built].
    apply fold_invariant; [|easy]; intros found w Hw Found; destruct (existsb _ _); auto.
    intros y Hy; apply in_add_wire in Hy as [[_ <-] | Hy]; auto; simpl; rewrite in_select.
    intros Spared; apply Lift, Stand; tauto.
  Qed.

  Lemma nothing_open s : is_empty (bundles s) = true -> resolved s.
  Proof using Type. unfold resolved; now destruct (bundles s). Qed.

  Lemma last_resolved mean s : check_last mean s = true -> resolved s.
  Proof using equivalence.
    intros C; apply andb_prop in C as [C Others]; apply andb_prop in C as [Taken Agree].
    destruct (Zpos x =? mean) eqn:E.
    2: { apply nothing_open in Others; revert Others; apply narrow_resolved; now rewrite E. }
    apply (narrow_resolved (fun i => Zpos i =? mean) s E); intros _ b h t Hb Hh Ht L.
    assert (Same : snd h = snd t).
    { apply (L (fun s => s)); intros w Hw []; apply (all_in Taken), existsb_exists in Hw.
      destruct Hw as (i & Hi & Is); facts; congruence. }
    apply (all_in Agree), andb_prop in Hb as [Heads Tails]; apply (all_in Heads) in Hh.
    rewrite Same in Hh; replace (fst t) with (fst h); [reflexivity|].
    destruct Ht as [Ht | Ht]; [apply (all_in Heads) in Ht | apply (all_in Tails) in Ht; either Ht];
      facts; congruence.
  Qed.

  Theorem scene_resolved s : check_scene s = true -> resolved s.
  Proof using equivalence.
    unfold check_scene; intros C; apply (narrow_resolved (fun _ => true)); auto; revert C.
    generalize (narrow (fun _ => true) s); generalize depth_limit; clear s.
    intros depth; induction depth as [|less IH]; intros s; cbn [halve];
      (destruct (is_empty _) eqn:E; [auto using nothing_open|]); [easy|].
    destruct (existsb _ _); [|apply last_resolved]; intros C; apply andb_prop in C as [Up Down].
    apply IH in Up, Down; destruct (is_above (mean_code (built s)) x) eqn:Side.
    - now apply narrow_resolved in Up.
    - apply narrow_resolved in Down; auto; unfold is_up_to; now rewrite Side.
  Qed.
End OneFailure.

Global Opaque check_scene.
