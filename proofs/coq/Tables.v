(** Tables with positive keys, as digital search trees. A key that was never set has a default.

    Each node holds one key. Any other goes on to the child that its next octal digit names, from
    the last digit upwards. So the depth follows from the number of keys, not from their size. *)

From Earwitness Require Export Lists.

Inductive table (A : Type) :=
| Fork (key : positive) (here : A) (t0 t1 t2 t3 t4 t5 t6 t7 : table A)
| Twig (key : positive) (here : A)
| Tip.
Arguments Fork {A}.
Arguments Twig {A}.
Arguments Tip {A}.

Local Notation by_digit d a0 a1 a2 a3 a4 a5 a6 a7 :=
  (if d <? 4
   then if d <? 2 then if d <? 1 then a0 else a1 else if d <? 3 then a2 else a3
   else if d <? 6 then if d <? 5 then a4 else a5 else if d <? 7 then a6 else a7) (only parsing).

(** [digits] are those of the key that are not yet used. *)
Fixpoint look {A} (default : A) (t : table A) (key : positive) (digits : Z) : A :=
  match t with
  | Fork k here t0 t1 t2 t3 t4 t5 t6 t7 =>
      if (k =? key)%positive then here else
      let rest := digits / 8 in
      let digit := digits - 8 * rest in
      by_digit digit
        (look default t0 key rest) (look default t1 key rest)
        (look default t2 key rest) (look default t3 key rest)
        (look default t4 key rest) (look default t5 key rest)
        (look default t6 key rest) (look default t7 key rest)
  | Twig k here => if (k =? key)%positive then here else default
  | Tip => default
  end.

Fixpoint alter {A} (default : A) (f : A -> A) (t : table A) (key : positive) (digits : Z)
    : table A :=
  match t with
  | Fork k here t0 t1 t2 t3 t4 t5 t6 t7 =>
      if (k =? key)%positive then Fork k (f here) t0 t1 t2 t3 t4 t5 t6 t7 else
      let rest := digits / 8 in
      let digit := digits - 8 * rest in
      by_digit digit
        (Fork k here (alter default f t0 key rest) t1 t2 t3 t4 t5 t6 t7)
        (Fork k here t0 (alter default f t1 key rest) t2 t3 t4 t5 t6 t7)
        (Fork k here t0 t1 (alter default f t2 key rest) t3 t4 t5 t6 t7)
        (Fork k here t0 t1 t2 (alter default f t3 key rest) t4 t5 t6 t7)
        (Fork k here t0 t1 t2 t3 (alter default f t4 key rest) t5 t6 t7)
        (Fork k here t0 t1 t2 t3 t4 (alter default f t5 key rest) t6 t7)
        (Fork k here t0 t1 t2 t3 t4 t5 (alter default f t6 key rest) t7)
        (Fork k here t0 t1 t2 t3 t4 t5 t6 (alter default f t7 key rest))
  | Twig k here =>
      if (k =? key)%positive then Twig k (f here) else
      let new := Twig key (f default) in
      let digit := digits - 8 * (digits / 8) in
      by_digit digit
        (Fork k here new Tip Tip Tip Tip Tip Tip Tip) (Fork k here Tip new Tip Tip Tip Tip Tip Tip)
        (Fork k here Tip Tip new Tip Tip Tip Tip Tip) (Fork k here Tip Tip Tip new Tip Tip Tip Tip)
        (Fork k here Tip Tip Tip Tip new Tip Tip Tip) (Fork k here Tip Tip Tip Tip Tip new Tip Tip)
        (Fork k here Tip Tip Tip Tip Tip Tip new Tip) (Fork k here Tip Tip Tip Tip Tip Tip Tip new)
  | Tip => Twig key (f default)
  end.

Local Ltac each_digit :=
  repeat match goal with |- context [if ?d <? ?n then _ else _] => destruct (d <? n) end.

Lemma look_altered {A} (default start : A) f key t : forall digits,
  look default (alter start f t key digits) key digits = f (look start t key digits).
Proof.
  induction t as [k | k |]; intros digits; cbn [look alter]; [| | now rewrite Pos.eqb_refl].
  all: destruct (k =? key)%positive eqn:E; [cbn [look]; now rewrite E|].
  all: repeat match goal with |- context [if ?d <? ?n then _ else _] => destruct (d <? n) eqn:? end.
  all: cbn [look]; rewrite E, ?Pos.eqb_refl.
  all: repeat match goal with H : _ = _ :> bool |- _ => rewrite H end; auto.
Qed.

Lemma look_unaltered {A} (default start : A) f key other t : key <> other -> forall digits own,
  look default (alter start f t key digits) other own = look default t other own.
Proof.
  intros N; apply Pos.eqb_neq in N.
  induction t as [k | k |]; intros digits own; cbn [alter]; [| | cbn [look]; now rewrite N].
  all: destruct (Pos.eqb_spec k key) as [-> | _]; [cbn [look]; now rewrite N|].
  all: each_digit; cbn [look]; rewrite ?N; destruct (k =? other)%positive; each_digit; auto.
Qed.

Definition get {A} (default : A) (t : table A) (key : positive) : A :=
  look default t key (Zpos key).

Definition change {A} (default : A) (f : A -> A) (t : table A) (key : positive) : table A :=
  alter default f t key (Zpos key).

Lemma get_change {A} (default start : A) f key t k :
  get default (change start f t key) k =
  if (key =? k)%positive then f (get start t k) else get default t k.
Proof. destruct (Pos.eqb_spec key k) as [->|]; [apply look_altered | now apply look_unaltered]. Qed.

Definition put {A} (default : A) (t : table A) (key : positive) (value : A) : table A :=
  alter default (fun _ => value) t key (Zpos key).

Lemma get_put {A} (default start : A) t key value k :
  get default (put start t key value) k = if (key =? k)%positive then value else get default t k.
Proof. apply (get_change default start (fun _ => value)). Qed.

Definition tabulate {A B} (default : B) (key : A -> positive) (value : A -> B) (items : list A) :=
  fold_left (fun t a => put default t (key a) (value a)) items Tip.

Lemma get_tabulate {A B} (default : B) key (value : A -> B) items k :
  let found := get default (tabulate default key value items) k in
  found = default \/ exists a, In a items /\ key a = k /\ found = value a.
Proof.
  unfold tabulate; apply fold_invariant; [|now left].
  intros t a Ha IH; cbv zeta; rewrite get_put; destruct (Pos.eqb_spec (key a) k); eauto.
Qed.

Lemma get_tabulated {A B} (default : B) key (value : A -> B) items a : In a items ->
  exists b, get default (tabulate default key value items) (key a) = value b.
Proof.
  unfold tabulate; induction items as [|c r IH] using rev_ind; [easy|].
  rewrite fold_left_app, in_app_iff; cbn [fold_left]; rewrite get_put.
  destruct (Pos.eqb_spec (key c) (key a)); [eauto | intros [? | [-> | []]]; tauto].
Qed.

(** * All of a table *)

(** Each key with its value, in front of [found]. *)
Fixpoint entries {A} (t : table A) (found : list (positive * A)) : list (positive * A) :=
  match t with
  | Fork k here t0 t1 t2 t3 t4 t5 t6 t7 =>
      (k, here) :: entries t0 (entries t1 (entries t2 (entries t3
        (entries t4 (entries t5 (entries t6 (entries t7 found)))))))
  | Twig k here => (k, here) :: found
  | Tip => found
  end.

Lemma entries_keep {A} (t : table A) e : forall found, In e found -> In e (entries t found).
Proof. induction t; simpl; auto 12. Qed.

Lemma in_entries {A} (default : A) t k :
  get default t k <> default -> In (k, get default t k) (entries t []).
Proof.
  unfold get; generalize (Zpos k), (@nil (positive * A)).
  induction t as [key | key |]; intros digits found; cbn [look entries In]; [| | easy].
  all: destruct (Pos.eqb_spec key k) as [->|]; [now left|]; try easy.
  each_digit; right; auto 10 using entries_keep.
Qed.

Fixpoint table_sum {A} (g : positive * A -> Z) (t : table A) : Z :=
  match t with
  | Fork k here t0 t1 t2 t3 t4 t5 t6 t7 =>
      g (k, here) + table_sum g t0 + table_sum g t1 + table_sum g t2 + table_sum g t3
      + table_sum g t4 + table_sum g t5 + table_sum g t6 + table_sum g t7
  | Twig k here => g (k, here)
  | Tip => 0
  end.

Lemma sum_entries {A} g (t : table A) : forall found,
  sum g (entries t found) = table_sum g t + sum g found.
Proof.
  induction t; intros found; cbn [entries sum table_sum];
    repeat match goal with H : forall _, _ |- _ => rewrite H; clear H end; lia.
Qed.

Lemma table_sum_change {A} (default : A) f key g more t :
  g (key, default) = 0 -> (forall old, g (key, f old) = g (key, old) + more) ->
  table_sum g (change default f t key) = table_sum g t + more.
Proof.
  intros Zero More; unfold change; generalize (Zpos key).
  induction t as [k | k |]; intros digits; cbn [alter]; [| | cbn [table_sum]; rewrite More; lia].
  all: destruct (Pos.eqb_spec k key) as [-> | _]; each_digit; cbn [table_sum]; rewrite ?More.
  all: try match goal with H : forall _ : Z, _ |- _ => rewrite H end; lia.
Qed.

Fixpoint scaled (c : Z) (t : table Z) : table Z :=
  match t with
  | Fork k here t0 t1 t2 t3 t4 t5 t6 t7 =>
      Fork k (c * here) (scaled c t0) (scaled c t1) (scaled c t2) (scaled c t3)
        (scaled c t4) (scaled c t5) (scaled c t6) (scaled c t7)
  | Twig k here => Twig k (c * here)
  | Tip => Tip
  end.

Lemma table_sum_scaled g c t : (forall k a, g (k, c * a) = c * g (k, a)) ->
  table_sum g (scaled c t) = c * table_sum g t.
Proof. intros Linear; induction t; cbn [scaled table_sum]; rewrite ?Linear; lia. Qed.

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

(** The items that have these keys, in reverse order. *)
Definition looked_up {A} (t : table (option A)) (keys : list positive) : list A :=
  fold_left (fun found k => match get None t k with Some a => a :: found | None => found end)
    keys [].

Lemma looked_up_inside {A} {key : A -> positive} items keys a :
  In a (looked_up (index key items) keys) -> In a items.
Proof.
  unfold looked_up; apply fold_invariant; [|easy]; intros found k _ IH.
  destruct (get None _ k) eqn:E; [apply get_index in E as []; intros [<-|] |]; auto.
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

(** The keys from 1 to [up_to], but for the exceptions. So the set of all sites takes no search. *)
Record key_set := Keys { up_to : Z; exceptions : table bool }.

Definition no_keys : key_set := Keys 0 Tip.

Definition member (set : key_set) (k : positive) : bool :=
  let (last, others) := set in look (Zpos k <=? last) others k (Zpos k).

Definition mark (set : key_set) (k : positive) (is_member : bool) : key_set :=
  let (last, others) := set in Keys last (put false others k is_member).

Lemma member_mark set key b k :
  member (mark set key b) k = if (key =? k)%positive then b else member set k.
Proof. destruct set; apply get_put. Qed.

Definition add_key (set : key_set) (k : positive) : key_set :=
  match set with
  | Keys last Tip =>
      if Zpos k <=? last then set else
      if Zpos k =? last + 1 then Keys (Zpos k) Tip else mark set k true
  | _ => mark set k true
  end.

Lemma member_add_key set key k : member (add_key set key) k = member set k || (k =? key)%positive.
Proof.
  assert (Marked : member (mark set key true) k = member set k || (k =? key)%positive).
  { rewrite member_mark, Pos.eqb_sym; now destruct (k =? key)%positive, (member set k). }
  destruct set as [last []]; auto; unfold add_key.
  destruct (Z.leb_spec (Zpos key) last); [|destruct (Z.eqb_spec (Zpos key) (last + 1))]; auto.
  all: apply eq_true_iff_eq; cbn [member look]; rewrite orb_true_iff, !Z.leb_le, Pos.eqb_eq; lia.
Qed.

Definition add_all (set : key_set) (keys : list positive) : key_set := fold_left add_key keys set.

Lemma member_add_all keys k : forall set,
  member (add_all set keys) k = member set k || existsb (Pos.eqb k) keys.
Proof.
  unfold add_all; induction keys as [|a r IH]; simpl; intros; [now rewrite orb_false_r|].
  now rewrite IH, member_add_key, orb_assoc.
Qed.

Definition set_of (keys : list positive) : key_set := add_all no_keys keys.

Lemma listed_in keys k : existsb (Pos.eqb k) keys = true <-> In k keys.
Proof.
  rewrite existsb_exists; split; [intros (a & ? & ?); facts; now subst|].
  exists k; auto using Pos.eqb_refl.
Qed.

Lemma member_set_of keys k : member (set_of keys) k = true <-> In k keys.
Proof. unfold set_of; rewrite member_add_all; apply listed_in. Qed.

Fixpoint unseen (seen : key_set) (keys found : list positive) : list positive :=
  match keys with
  | [] => found
  | k :: rest =>
      if member seen k then unseen seen rest found
      else unseen (add_key seen k) rest (k :: found)
  end.

(** Each of the keys once. *)
Definition once (keys : list positive) : list positive := unseen no_keys keys [].

Lemma once_spec keys : NoDup (once keys) /\ forall k, In k (once keys) <-> In k keys.
Proof.
  enough (H : forall seen found, NoDup found -> (forall k, member seen k = true <-> In k found) ->
    NoDup (unseen seen keys found)
    /\ forall k, In k (unseen seen keys found) <-> In k keys \/ In k found).
  { destruct (H no_keys []) as [D E]; [constructor | easy |]; split; auto; intros k.
    unfold once; rewrite E; simpl; tauto. }
  induction keys as [|a r IH]; simpl; intros seen found D S; [split; tauto|].
  destruct (member seen a) eqn:M.
  - destruct (IH seen found D S) as [? E]; split; auto; intros k; rewrite E; apply S in M.
    intuition congruence.
  - destruct (IH (add_key seen a) (a :: found)) as [? E].
    + constructor; auto; rewrite <- S; congruence.
    + intros k; simpl; rewrite <- S, member_add_key, orb_true_iff, Pos.eqb_eq.
      intuition congruence.
    + split; auto; intros k; rewrite E; simpl; tauto.
Qed.

(** * Labels: a number for each key, and 1 for those that are not listed *)

Definition labels := list (positive * positive).

Definition labelling (listed : labels) : table positive := tabulate xH fst snd listed.

Definition label (t : table positive) (k : positive) : positive := look xH t k (Zpos k).

Lemma label_listed listed k :
  label (labelling listed) k <> xH -> In (k, label (labelling listed) k) listed.
Proof.
  change (label ?t k) with (get xH t k); unfold labelling.
  destruct (get_tabulate xH fst snd listed k) as [E | ([] & ? & <- & E)]; [tauto | now rewrite E].
Qed.

(** Labels where most keys have the same one, so that few are listed. *)
Record mostly := Mostly { usual : positive; unusual : labels }.

Definition unusual_table (h : mostly) : table positive := tabulate (usual h) fst snd (unusual h).
