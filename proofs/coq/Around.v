(** The links at each site, and at the boundary of a set of sites. *)

From Earwitness Require Export Paths Tables.

Definition incidence (ls : list link) : table (list link) :=
  fold_left (fun t l => change [] (cons l) (change [] (cons l) t (one l)) (other l)) ls Tip.

Lemma in_incidence ls l s : In l ls -> touches s l = true -> In l (get [] (incidence ls) s).
Proof.
  unfold incidence; induction ls as [|k r IH] using rev_ind; [intros []|].
  rewrite fold_left_app, in_app_iff; simpl; rewrite !get_change; intros [Hl | [-> | []]] T.
  - destruct (other k =? s)%positive, (one k =? s)%positive; simpl; auto.
  - unfold touches in T; destruct (other l =? s)%positive, (one l =? s)%positive; simpl; auto;
      discriminate.
Qed.

(** The links at these sites that pass, in front of [found]. *)
Definition gather (around : table (list link)) (test : site -> link -> bool) (ss : list site)
    found :=
  fold_left (fun found s => select (fun l => test s l) (get [] around s) found) ss found.

Lemma in_gather ls test l ss : forall found,
  In l found \/ (In l ls /\ exists s, In s ss /\ touches s l = true /\ test s l = true) ->
  In l (gather (incidence ls) test ss found).
Proof.
  unfold gather; induction ss as [|a r IH]; simpl; intros found H; [firstorder|].
  apply IH; rewrite in_select; destruct H as [H | (Hl & s & [-> | Hs] & T & P)];
    eauto 7 using in_incidence.
Qed.

Record region := Region { inside : key_set; held : list site; boundary : list link }.

Definition nowhere : region := Region no_keys [] [].

(** Only the links at the new sites are tested against the whole region. *)
Definition grow (around : table (list link)) (r : region) (ss : list site) : region :=
  let set := add_all (inside r) ss in
  let new := if is_empty (boundary r) then no_keys else set_of ss in
  let is_untouched := fun l => negb (member new (one l) || member new (other l)) in
  Region set (rev_append ss (held r))
    (gather around (fun s l => negb (member set (far_end l s))) ss
       (select is_untouched (boundary r) [])).

Definition bounds (ls : list link) (r : region) : Prop :=
  forall l, In l ls -> crosses (member (inside r)) l = true -> In l (boundary r).

Definition lists_its_sites (r : region) : Prop :=
  forall s, member (inside r) s = true -> In s (held r).

Lemma grown_lists_its_sites around r ss : lists_its_sites r -> lists_its_sites (grow around r ss).
Proof.
  intros L s; cbn [grow inside held].
  rewrite member_add_all, in_rev_append, orb_true_iff, listed_in; intros []; auto.
Qed.

Lemma bounds_nowhere ls : bounds ls nowhere.
Proof. discriminate. Qed.

Lemma bounds_grow ls r ss : bounds ls r -> bounds ls (grow (incidence ls) r ss).
Proof.
  intros B l Hl X; cbn [grow inside boundary] in *; apply in_gather.
  assert (Leaves : forall s, touches s l = true -> existsb (Pos.eqb s) ss = true ->
    negb (member (add_all (inside r) ss) (far_end l s)) = true).
  { intros s T New; unfold crosses in X.
    destruct (joins_far_end l s T) as [[One Other] | [One Other]]; rewrite One, Other in X;
      rewrite (member_add_all ss s), New, orb_true_r in X; now destruct (member _ (far_end l s)). }
  destruct (existsb (Pos.eqb (one l)) ss) eqn:E1;
    [|destruct (existsb (Pos.eqb (other l)) ss) eqn:E2].
  - right; split; auto; exists (one l); rewrite <- listed_in, Leaves; rewrite ?touches_true; auto.
  - right; split; auto; exists (other l); rewrite <- listed_in, Leaves; rewrite ?touches_true; auto.
  - left; apply in_select; left; split.
    + apply B; auto; unfold crosses in *; now rewrite !member_add_all, E1, E2, !orb_false_r in X.
    + destruct (is_empty _); auto; unfold set_of; now rewrite !member_add_all, E1, E2.
Qed.
