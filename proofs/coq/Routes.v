(** Disjoint routes show that a pair has so many paths, and a barrier that it has no more. *)

From Earwitness Require Export Around.

(** Each walk has a number and the names of its links. [owners] gives that number to each of its
    links under link failure, and under site failure to each inner site, or to the start if it has
    none. *)
Record routes := Routes { owners : labels; walks : list (positive * list positive) }.

Definition first_inner (u v a b : site) : site :=
  let is_end := fun s => ((s =? u) || (s =? v))%positive in
  if is_end a then if is_end b then u else b else a.

Definition owns (m : model) (owner : table positive) (u v : site) (number : positive) (l : link)
    : bool :=
  match m with
  | LinkFailure => label owner (name l) =? number
  | SiteFailure =>
      (label owner (first_inner u v (one l) (other l)) =? number)
      && (label owner (first_inner u v (other l) (one l)) =? number)
  end%positive.

Fixpoint follow (usable : table (option link)) (test : link -> bool) (s goal : site)
    (names : list positive) : bool :=
  match names with
  | [] => (s =? goal)%positive
  | n :: rest =>
      match get None usable n with
      | Some l =>
          if touches s l && test l then follow usable test (far_end l s) goal rest else false
      | None => false
      end
  end.

(** How many paths the routes show. *)
Definition routed (m : model) (usable : table (option link)) (r : routes) (u v : site) : Z :=
  let owner := labelling (owners r) in
  if rising fst (walks r)
    && all (fun w => follow usable (owns m owner u v (fst w)) u v (snd w)) (walks r)
  then how_many (walks r) else 0.

Lemma follow_connected ls test goal names : forall s,
  follow (index name ls) test s goal names = true -> connected (among ls test) s goal.
Proof.
  induction names as [|n rest IH]; simpl; intros s F; [facts; subst; constructor|].
  destruct (get _ _ n) as [l|] eqn:E; [destruct (_ && _) eqn:C|]; try discriminate.
  apply get_index in E as [Hl _]; facts; eapply connected_trans; [|eauto].
  apply (connected_link _ l); [now split | now apply joins_far_end].
Qed.

Theorem routed_paths m ls r u v :
  has_paths m (fun l => In l ls) (routed m (index name ls) r u v) u v.
Proof.
  unfold routed; set (owner := labelling _); destruct (_ && _) eqn:C; [|now apply has_no_paths].
  apply andb_prop in C as [Rising Walks]; rewrite how_many_size; intros failed Few Can.
  set (blamed := fun f => label owner match f, m with
    | Site s, _ => s
    | Link l, LinkFailure => name l
    | Link l, SiteFailure => first_inner u v (one l) (other l) end).
  destruct (pigeonhole (map fst (walks r)) (map blamed failed)) as (n & Hn & Free);
    [now apply rising_distinct | now rewrite !size_map|].
  apply in_map_iff in Hn as (w & <- & Hw); apply (all_in Walks), follow_connected in Hw.
  apply (connected_mono _ _ _ _ Hw); intros l [Hl O]; split; auto; intros f Hf B.
  apply Free, in_map_iff; exists f; split; auto; apply Can in Hf; unfold blamed.
  destruct f as [k | s], m; simpl in O, B, Hf; facts; try congruence.
  - destruct B as [[<- <-] | [<- <-]]; auto.
  - assert (Inner : forall b, first_inner u v s b = s).
    { intros b; unfold first_inner; now destruct (Pos.eqb_spec s u), (Pos.eqb_spec s v). }
    destruct B; subst s; rewrite Inner in *; auto.
Qed.

(** Only links that [failed] breaks leave [side]. *)
Record barrier := Barrier { side : list site; failed : list outage }.

Definition broken (m : model) (fs : list outage) (l : link) : bool :=
  existsb (fun f => breaksb m f l) fs.

Definition separates (m : model) (around : table (list link)) (b : barrier) (u v : site) : bool :=
  let r := grow around nowhere (side b) in
  xorb (member (inside r) u) (member (inside r) v)
  && all (can_failb m u v) (failed b) && all (broken m (failed b)) (boundary r).

Lemma broken_true m fs l : broken m fs l = true -> ~ forall f, In f fs -> ~ breaks m f l.
Proof.
  intros B N; apply existsb_exists in B as (f & Hf & B); apply (N f Hf);
    now destruct (breaksb_spec m f l).
Qed.

Theorem barrier_paths m ls b u v k :
  separates m (incidence ls) b u v = true -> has_paths m (fun l => In l ls) k u v ->
    k <= size (failed b).
Proof.
  unfold separates; assert (B := bounds_grow ls _ (side b) (bounds_nowhere ls));
    set (r := grow _ _ _) in *.
  intros S P; apply andb_prop in S as [S Broken]; apply andb_prop in S as [Apart Can].
  apply Z.nlt_ge; intros Few;
    specialize (P _ Few (fun f Hf => proj1 (can_failb_true _ _ _ _) (all_in Can Hf))).
  apply (connected_crosses (member (inside r))) in P as (l & [Hl N] & X).
  - now apply (broken_true m _ l (all_in Broken (B l Hl X))).
  - intros E; now rewrite E, xorb_nilpotent in Apart.
Qed.

(** These failures break every link at a site, and can happen to any pair. *)
Definition isolates (m : model) (around : table (list link)) (fs : list outage) (s : site)
    : bool :=
  all (can_failb LinkFailure s s) fs && all (broken m fs) (get [] around s).

Lemma isolated_paths m ls fs u v k :
  isolates m (incidence ls) fs u = true -> u <> v -> has_paths m (fun l => In l ls) k u v ->
    k <= size fs.
Proof.
  intros S N P; apply andb_prop in S as [Can Broken]; apply Z.nlt_ge; intros Few.
  specialize (P _ Few); lapply P;
    [intros C | intros [] Hf; [exact I | now apply (all_in Can) in Hf]].
  apply connected_sym in C; inversion C as [|l a b _ [Hl B] J]; [congruence|].
  refine (broken_true m _ l (all_in Broken (in_incidence ls l u Hl _)) B).
  apply touches_true; unfold joins in J; tauto.
Qed.
