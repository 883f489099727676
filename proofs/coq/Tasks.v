(** What a design must do within one block. *)

From Earwitness Require Export Paths Tables.

Record task := Task { failures : model; needed : site -> bool; wanted : site -> site -> bool }.

Record serves (t : task) (H : link -> Prop) : Prop := {
  joins_needed_sites : forall u v, needed t u = true -> needed t v = true -> connected H u v;
  guards_wanted_pairs : forall u v, wanted t u v = true -> safe (failures t) H u v
}.

Definition weight (ls : list link) (picked : link -> bool) : Z :=
  sum (fun l => if picked l then price l else 0) ls.

Definition bounded (t : task) (ls : list link) (bound : Z) : Prop :=
  forall picked, serves t (among ls picked) -> bound <= weight ls picked.

Lemma serves_mono t (H K : link -> Prop) : serves t H -> (forall l, H l -> K l) -> serves t K.
Proof. intros [C S] M; split; eauto using connected_mono, safe_mono. Qed.

(** Every end of a link is needed. *)
Definition spans (t : task) (ls : list link) : bool :=
  all (fun l => needed t (one l) && needed t (other l)) ls.

Lemma spans_end t ls l s : spans t ls = true -> In l ls -> touches s l = true -> needed t s = true.
Proof. intros S Hl T; apply (all_in S) in Hl; apply touches_true in T as [<- | <-]; now facts. Qed.

Record proper (ls : list link) : Prop := {
  distinct_names : NoDup (map name ls);
  no_negative_price : forall l, In l ls -> 0 <= price l
}.

Lemma proper_distinct ls : proper ls -> NoDup ls.
Proof. intros [D _]; now apply NoDup_map_inv in D. Qed.

Lemma distinct_filter {A B} (key : A -> B) test items :
  NoDup (map key items) -> NoDup (map key (filter test items)).
Proof.
  induction items as [|a r IH]; simpl; auto; inversion 1 as [|? ? N D]; destruct (test a); simpl;
    auto.
  constructor; auto; contradict N; revert N; apply incl_map, incl_filter.
Qed.

Lemma proper_part ls test : proper ls -> proper (rev (filter test ls)).
Proof.
  intros [D P]; split; [rewrite map_rev; now apply NoDup_rev, distinct_filter|].
  intros l; rewrite <- in_rev, filter_In; intros []; auto.
Qed.

Lemma same_name ls a b : proper ls -> In a ls -> In b ls -> name a = name b -> a = b.
Proof. intros [D _]; now apply same_key. Qed.
