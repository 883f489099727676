(** Sums over lists, and list functions that loop instead of recursing. *)

From Coq Require Export Lia.
From Earwitness Require Export Spec.

(** Turn the outcomes of tests into facts. *)
Ltac facts :=
  repeat match goal with
  | H : _ /\ _ |- _ => destruct H
  | H : _ && _ = true |- _ => apply andb_prop in H
  | H : _ || _ = false |- _ => apply orb_false_elim in H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : negb _ = false |- _ => apply negb_false_iff in H
  | H : (_ =? _)%positive = true |- _ => apply Pos.eqb_eq in H
  | H : (_ =? _)%positive = false |- _ => apply Pos.eqb_neq in H
  | H : (_ <? _)%positive = true |- _ => apply Pos.ltb_lt in H
  | H : (_ <? _)%positive = false |- _ => apply Pos.ltb_ge in H
  | H : (_ =? _) = true |- _ => apply Z.eqb_eq in H
  | H : (_ <=? _) = true |- _ => apply Z.leb_le in H
  | H : (_ <=? _) = false |- _ => apply Z.leb_gt in H
  | H : (_ <? _) = true |- _ => apply Z.ltb_lt in H
  | H : (_ <? _) = false |- _ => apply Z.ltb_ge in H
  end.

Ltac either H := apply orb_prop in H; destruct H as [H | H].

Definition count {A} (test : A -> bool) : list A -> Z := sum (fun a => Z.b2z (test a)).

Lemma b2z_range b : 0 <= Z.b2z b <= 1.
Proof. destruct b; simpl; lia. Qed.

Lemma size_cons {A} (a : A) items : size (a :: items) = 1 + size items.
Proof. unfold size; simpl length; lia. Qed.

Lemma size_map {A B} (f : A -> B) items : size (map f items) = size items.
Proof. unfold size; now rewrite map_length. Qed.

Lemma size_app {A} (a b : list A) : size (a ++ b) = size a + size b.
Proof. unfold size; rewrite app_length; lia. Qed.

Lemma size_filter {A} (test : A -> bool) items : size (filter test items) = count test items.
Proof.
  unfold count; induction items as [|a r IH]; simpl; auto.
  destruct (test a); rewrite ?size_cons, IH; reflexivity.
Qed.

Lemma sum_le {A} (f g : A -> Z) items :
  (forall a, In a items -> f a <= g a) -> sum f items <= sum g items.
Proof. induction items; simpl; intros; [lia | apply Z.add_le_mono; auto]. Qed.

Lemma sum_ext {A} (f g : A -> Z) items :
  (forall a, In a items -> f a = g a) -> sum f items = sum g items.
Proof. induction items; simpl; intros; f_equal; auto. Qed.

Lemma sum_add {A} (f g : A -> Z) items : sum (fun a => f a + g a) items = sum f items + sum g items.
Proof. induction items; simpl; lia. Qed.

Lemma sum_scale {A} c (f : A -> Z) items : sum (fun a => c * f a) items = c * sum f items.
Proof. induction items; simpl; lia. Qed.

Lemma sum_const {A} c (items : list A) : sum (fun _ => c) items = c * size items.
Proof. induction items; rewrite ?size_cons; cbn [sum]; [unfold size; simpl|]; lia. Qed.

Lemma sum_nonneg {A} (f : A -> Z) items : (forall a, In a items -> 0 <= f a) -> 0 <= sum f items.
Proof. intros H; apply (sum_le (fun _ => 0)) in H; rewrite sum_const in H; lia. Qed.

Lemma count_nonneg {A} (test : A -> bool) items : 0 <= count test items.
Proof. apply sum_nonneg; intros; apply b2z_range. Qed.

Lemma sum_app {A} (f : A -> Z) a b : sum f (a ++ b) = sum f a + sum f b.
Proof. induction a; simpl; lia. Qed.

Lemma sum_rev {A} (f : A -> Z) items : sum f (rev items) = sum f items.
Proof. induction items; simpl; rewrite ?sum_app; simpl; lia. Qed.

Lemma sum_filter {A} (f : A -> Z) test items :
  sum f (filter test items) = sum (fun a => if test a then f a else 0) items.
Proof. induction items as [|a r IH]; simpl; auto; destruct (test a); simpl; lia. Qed.

Lemma sum_swap {A B} (f : A -> B -> Z) xs ys :
  sum (fun x => sum (f x) ys) xs = sum (fun y => sum (fun x => f x y) xs) ys.
Proof. induction xs; simpl; [rewrite sum_const | rewrite sum_add]; lia. Qed.

(** A sum over distinct items is at most the sum over any list that has all that matter. *)
Lemma sum_incl {A} (f g : A -> Z) items : NoDup items -> forall more,
  (forall a, In a more -> 0 <= g a) ->
  (forall a, In a items -> f a <= 0 \/ (In a more /\ f a <= g a)) ->
  sum f items <= sum g more.
Proof.
  induction 1 as [|a r Hnew _ IH]; intros more Hg H; simpl; [now apply sum_nonneg|].
  destruct (H a (or_introl eq_refl)) as [Ha | [Hin Ha]].
  - specialize (IH more Hg (fun b Hb => H b (or_intror Hb))); lia.
  - apply in_split in Hin as (x & y & ->).
    enough (sum f r <= sum g (x ++ y)) by (rewrite sum_app in *; simpl; lia).
    apply IH; intros b Hb.
    + apply Hg; rewrite in_app_iff in *; simpl; tauto.
    + specialize (H b (or_intror Hb)); rewrite in_app_iff in *; simpl in H.
      assert (a <> b) by congruence; tauto.
Qed.

Lemma count_distinct {A} (test : A -> bool) some items :
  NoDup some -> (forall a, In a some -> In a items /\ test a = true) ->
    size some <= count test items.
Proof.
  intros Hd H; rewrite <- size_filter; apply inj_le, NoDup_incl_length; auto.
  intros a Ha; apply filter_In; auto.
Qed.

Lemma count_one {A} (test : A -> bool) a items : In a items -> test a = true ->
  1 <= count test items.
Proof.
  intros; apply (count_distinct test [a]); [repeat constructor; auto | intros ? [<-|[]]; auto].
Qed.

Lemma count_two {A} (test : A -> bool) a b items :
  a <> b -> In a items -> In b items -> test a = true -> test b = true -> 2 <= count test items.
Proof.
  intros; apply (count_distinct test [a; b]); [|intros ? [<-|[<-|[]]]; auto].
  repeat constructor; simpl; intuition.
Qed.

Lemma pigeonhole (many few : list positive) : NoDup many -> size few < size many ->
  exists n, In n many /\ ~ In n few.
Proof.
  intros D L; destruct
    (Forall_Exists_dec (fun n => In n few) (fun n => in_dec Pos.eq_dec n few) many) as [A | A].
  - rewrite Forall_forall in A; apply NoDup_incl_length in A; auto; unfold size in L; lia.
  - now apply Exists_exists.
Qed.

Lemma fold_invariant {S A} (P : S -> Prop) (next : S -> A -> S) items :
  (forall s a, In a items -> P s -> P (next s a)) -> forall s, P s -> P (fold_left next items s).
Proof. induction items; simpl; auto. Qed.

(** * What the checker runs *)

Fixpoint all {A} (test : A -> bool) (items : list A) : bool :=
  match items with [] => true | a :: rest => if test a then all test rest else false end.

Lemma all_true {A} (test : A -> bool) items :
  all test items = true <-> forall a, In a items -> test a = true.
Proof.
  rewrite <- forallb_forall; induction items as [|a r IH]; simpl; [|destruct (test a)]; tauto.
Qed.

Lemma all_in {A} {test : A -> bool} {items a} : all test items = true -> In a items ->
  test a = true.
Proof. rewrite all_true; auto. Qed.

Definition total {A} (f : A -> Z) (items : list A) : Z := fold_left (fun t a => t + f a) items 0.

Lemma total_sum {A} (f : A -> Z) items : total f items = sum f items.
Proof.
  unfold total; rewrite <- (Z.add_0_l (sum f items)); generalize 0.
  induction items as [|a r IH]; simpl; intros; rewrite ?IH; lia.
Qed.

Definition how_many {A} (items : list A) : Z := total (fun _ => 1) items.

Lemma how_many_size {A} (items : list A) : how_many items = size items.
Proof. unfold how_many; rewrite total_sum, sum_const; lia. Qed.

(** The items that pass, in reverse order, in front of [found]. *)
Definition select {A} (test : A -> bool) (items found : list A) : list A :=
  fold_left (fun found a => if test a then a :: found else found) items found.

Lemma select_filter {A} (test : A -> bool) items : forall found,
  select test items found = rev (filter test items) ++ found.
Proof.
  unfold select; induction items as [|a r IH]; simpl; intros; auto.
  rewrite IH; destruct (test a); simpl; now rewrite <- ?app_assoc.
Qed.

Lemma in_select {A} (test : A -> bool) items found a :
  In a (select test items found) <-> (In a items /\ test a = true) \/ In a found.
Proof. now rewrite select_filter, in_app_iff, <- in_rev, filter_In. Qed.

(** What [f] makes of each item, likewise. *)
Definition map_onto {A B} (f : A -> B) (items : list A) (found : list B) : list B :=
  fold_left (fun found a => f a :: found) items found.

Lemma map_onto_map {A B} (f : A -> B) items : forall found,
  map_onto f items found = rev (map f items) ++ found.
Proof.
  unfold map_onto; induction items as [|a r IH]; simpl; intros; auto; now rewrite IH, <- app_assoc.
Qed.

Lemma in_map_onto {A B} (f : A -> B) items found b :
  In b (map_onto f items found) <-> (exists a, f a = b /\ In a items) \/ In b found.
Proof. now rewrite map_onto_map, in_app_iff, <- in_rev, in_map_iff. Qed.

(** A fold that only adds to a list. *)
Lemma in_fold {A B} (next : list B -> A -> list B) (adds : A -> B -> Prop) b :
  (forall found a, In b (next found a) <-> adds a b \/ In b found) ->
  forall items found,
    In b (fold_left next items found) <-> (exists a, In a items /\ adds a b) \/ In b found.
Proof.
  intros Next items; setoid_rewrite <- Exists_exists.
  induction items as [|a r IH]; simpl; intros; [rewrite Exists_nil | rewrite IH, Next, Exists_cons];
    tauto.
Qed.

Lemma in_rev_append {A} (x y : list A) a : In a (rev_append x y) <-> In a x \/ In a y.
Proof. now rewrite rev_append_rev, in_app_iff, <- in_rev. Qed.

(** Rising keys are distinct. *)
Fixpoint rise_from {A} (key : A -> positive) (last : Z) (items : list A) : bool :=
  match items with
  | [] => true
  | a :: rest => let next := Zpos (key a) in if last <? next then rise_from key next rest else false
  end.

Definition rising {A} (key : A -> positive) (items : list A) : bool := rise_from key 0 items.

Lemma rising_distinct {A} (key : A -> positive) items :
  rising key items = true -> NoDup (map key items).
Proof.
  enough (H : forall last, rise_from key last items = true ->
    NoDup (map key items) /\ forall k, In k (map key items) -> last < Zpos k) by apply H.
  induction items as [|a r IH]; simpl; intros last H; [split; [constructor | tauto]|].
  destruct (last <? _) eqn:E; [|discriminate]; facts; destruct (IH _ H) as [Hd Hk]; split.
  - constructor; auto; intros Hin; apply Hk in Hin; lia.
  - intros k [<- | Hin]; [|apply Hk in Hin]; lia.
Qed.

Lemma same_key {A} (key : A -> positive) items a b :
  NoDup (map key items) -> In a items -> In b items -> key a = key b -> a = b.
Proof.
  induction items as [|l r IH]; simpl; [tauto|]; inversion 1 as [|? ? N D]; subst.
  intros [-> | Ha] [-> | Hb] E; auto; destruct N; [rewrite E | rewrite <- E]; now apply in_map.
Qed.

Lemma rising_sites items : rising (fun s => s) items = true -> NoDup items.
Proof. intros H; apply rising_distinct in H; now rewrite map_id in H. Qed.
