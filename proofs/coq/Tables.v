(** Tables with positive keys, as binary tries. A key that was never set has a given default. *)

From Earwitness Require Export Lists.

Inductive table (A : Type) := Tip | Fork (even : table A) (here : A) (odd : table A).
Arguments Tip {A}.
Arguments Fork {A}.

Fixpoint get {A} (default : A) (t : table A) (key : positive) : A :=
  match t with
  | Tip => default
  | Fork even here odd =>
      match key with xO k => get default even k | xI k => get default odd k | xH => here end
  end.

Fixpoint change {A} (default : A) (f : A -> A) (t : table A) (key : positive) : table A :=
  match key, t with
  | xO k, Fork even here odd => Fork (change default f even k) here odd
  | xI k, Fork even here odd => Fork even here (change default f odd k)
  | xH, Fork even here odd => Fork even (f here) odd
  | xO k, Tip => Fork (change default f Tip k) default Tip
  | xI k, Tip => Fork Tip default (change default f Tip k)
  | xH, Tip => Fork Tip (f default) Tip
  end.

Lemma get_change {A} (default : A) f key : forall t k,
  get default (change default f t key) k =
  if (key =? k)%positive then f (get default t k) else get default t k.
Proof. induction key; intros [|] []; simpl; rewrite ?IHkey; auto. Qed.

Definition put {A} (default : A) (t : table A) (key : positive) (value : A) : table A :=
  change default (fun _ => value) t key.

Lemma get_put {A} (default : A) t key value k :
  get default (put default t key value) k = if (key =? k)%positive then value else get default t k.
Proof. apply get_change. Qed.

Definition tabulate {A B} (default : B) (key : A -> positive) (value : A -> B) (items : list A) :=
  fold_left (fun t a => put default t (key a) (value a)) items Tip.

Lemma get_tabulate {A B} (default : B) key (value : A -> B) items k :
  let found := get default (tabulate default key value items) k in
  found = default \/ exists a, In a items /\ key a = k /\ found = value a.
Proof.
  unfold tabulate; apply fold_invariant; [|now left].
  intros t a Ha IH; cbv zeta; rewrite get_put; destruct (Pos.eqb_spec (key a) k); eauto.
Qed.

(** All values, perhaps with defaults among them, in front of [found]. *)
Fixpoint values {A} (t : table A) (found : list A) : list A :=
  match t with Tip => found | Fork even here odd => values even (here :: values odd found) end.

Lemma in_values {A} (default : A) t a : forall found,
  In a found \/ (a <> default /\ exists k, get default t k = a) -> In a (values t found).
Proof.
  induction t as [|e IHe h o IHo]; simpl; intros found [F | (N & k & E)]; auto; try congruence.
  - apply IHe; simpl; auto.
  - apply IHe; destruct k; simpl; eauto 7.
Qed.

(** * Items by their keys *)

Definition index {A} (key : A -> positive) (items : list A) : table (option A) :=
  tabulate None key Some items.

Lemma get_index {A} {key : A -> positive} {items k a} :
  get None (index key items) k = Some a -> In a items /\ key a = k.
Proof.
  unfold index; intros H; destruct (get_tabulate None key Some items k) as [E | (b & ? & ? & E)];
    rewrite H in E; inversion E; auto.
Qed.

(** Whether the item with this key exists, and passes. *)
Definition passes {A} (t : table (option A)) (key : positive) (test : A -> bool) : bool :=
  match get None t key with Some a => test a | None => false end.

Lemma passes_index {A} {key : A -> positive} {items k test} :
  passes (index key items) k test = true -> exists a, In a items /\ key a = k /\ test a = true.
Proof.
  unfold passes; destruct (get _ _ _) eqn:E; [|discriminate]; apply get_index in E as []; eauto.
Qed.

Definition group_by {A} (key : A -> positive) (items : list A) : table (list A) :=
  fold_left (fun t a => change [] (cons a) t (key a)) items Tip.

Lemma get_group_by {A} (key : A -> positive) items k :
  get [] (group_by key items) k = rev (filter (fun a => (key a =? k)%positive) items).
Proof.
  unfold group_by; induction items as [|a r IH] using rev_ind; auto.
  rewrite fold_left_app, filter_app, rev_app_distr; simpl; rewrite get_change, IH.
  now destruct (key a =? k)%positive.
Qed.

Lemma in_group_by {A} (key : A -> positive) items k a :
  In a (get [] (group_by key items) k) <-> In a items /\ key a = k.
Proof. now rewrite get_group_by, <- in_rev, filter_In, Pos.eqb_eq. Qed.

(** * Sets *)

Definition member (set : table bool) (k : positive) : bool := get false set k.

Definition add_all (set : table bool) (keys : list positive) : table bool :=
  fold_left (fun set k => put false set k true) keys set.

Lemma member_add_all keys k : forall set,
  member (add_all set keys) k = member set k || existsb (Pos.eqb k) keys.
Proof.
  unfold add_all, member; induction keys as [|a r IH]; simpl; intros; [now rewrite orb_false_r|].
  rewrite IH, get_put, (Pos.eqb_sym a); destruct (k =? a)%positive, (get false set k); auto.
Qed.

Definition set_of (keys : list positive) : table bool := add_all Tip keys.

Lemma listed_in keys k : existsb (Pos.eqb k) keys = true <-> In k keys.
Proof.
  rewrite existsb_exists; split; [intros (a & ? & ?); facts; now subst|].
  exists k; auto using Pos.eqb_refl.
Qed.

Lemma member_set_of keys k : member (set_of keys) k = true <-> In k keys.
Proof. unfold set_of; rewrite member_add_all; apply listed_in. Qed.

Fixpoint unseen (seen : table bool) (keys found : list positive) : list positive :=
  match keys with
  | [] => found
  | k :: rest =>
      if member seen k then unseen seen rest found
      else unseen (put false seen k true) rest (k :: found)
  end.

(** Each of the keys once. *)
Definition once (keys : list positive) : list positive := unseen Tip keys [].

Lemma once_spec keys : NoDup (once keys) /\ forall k, In k (once keys) <-> In k keys.
Proof.
  enough (H : forall seen found, NoDup found -> (forall k, member seen k = true <-> In k found) ->
    NoDup (unseen seen keys found)
    /\ forall k, In k (unseen seen keys found) <-> In k keys \/ In k found).
  { destruct (H Tip []) as [D E]; [constructor | easy |]; split; auto; intros k.
    unfold once; rewrite E; simpl; tauto. }
  induction keys as [|a r IH]; simpl; intros seen found D S; [split; tauto|].
  destruct (member seen a) eqn:M.
  - destruct (IH seen found D S) as [? E]; split; auto; intros k; rewrite E; apply S in M.
    intuition congruence.
  - destruct (IH (put false seen a true) (a :: found)) as [? E].
    + constructor; auto; rewrite <- S; congruence.
    + intros k; simpl; rewrite <- S; unfold member; rewrite get_put.
      destruct (Pos.eqb_spec a k); tauto.
    + split; auto; intros k; rewrite E; simpl; tauto.
Qed.

(** * Labels: a number for each key, and 1 for those that are not listed *)

Definition labels := list (positive * positive).

Definition labelling (listed : labels) : table positive := tabulate xH fst snd listed.

Definition label (t : table positive) (k : positive) : positive := get xH t k.

Lemma label_listed listed k :
  label (labelling listed) k <> xH -> In (k, label (labelling listed) k) listed.
Proof.
  unfold label, labelling.
  destruct (get_tabulate xH fst snd listed k) as [E | ([] & ? & <- & E)]; [tauto | now rewrite E].
Qed.
