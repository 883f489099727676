(** What follows from the definitions of a need, and of surviving failures. *)

From Earwitness Require Export Requirement.

Definition origin (n : need) : site := match n with Between u _ | Supplied u => u end.

Definition is_goal (p : problem) (n : need) (s : site) : Prop :=
  match n with Between _ v => s = v | Supplied _ => In s (sources p) end.

Lemma met_goal p path n : met p path n <-> exists s, is_goal p n s /\ path (origin n) s.
Proof. destruct n; simpl; [split; [eauto | now intros (s & -> & ?)] | tauto]. Qed.

Lemma met_mono p (H K : link -> Prop) n :
  met p (connected H) n -> (forall l, H l -> K l) -> met p (connected K) n.
Proof. rewrite !met_goal; intros (s & G & C) M; eauto using connected_mono. Qed.

Definition intact (p : problem) (H : link -> Prop) (failed : list failure) (l : link) : Prop :=
  H l /\ forall f, In f failed -> ~ takes_link p f l.

Lemma survives_mono p (H K : link -> Prop) n failed :
  survives p H n failed -> (forall l, H l -> K l) -> survives p K n failed.
Proof. intros S M; apply (met_mono _ _ _ _ S); intuition. Qed.

Lemma survives_met p H n failed : survives p H n failed -> met p (connected H) n.
Proof. intros S; apply (met_mono _ _ _ _ S); tauto. Qed.

Lemma survives_nothing p H n : met p (connected H) n -> survives p H n [].
Proof. intros M; apply (met_mono _ _ _ _ M); auto. Qed.

Lemma counts_mono p n j k failed : counts p n j failed -> size failed < k -> counts p n k failed.
Proof. intros [_ C]; now split. Qed.

Lemma withstands_mono p H n k j : withstands p H n k -> j <= k -> withstands p H n j.
Proof. intros W L failed C; apply W, (counts_mono _ _ _ _ _ C); destruct C; lia. Qed.

Lemma counts_sym p u v k failed :
  counts p (Between u v) k failed -> counts p (Between v u) k failed.
Proof. intros [L C]; split; auto; intros f Hf; destruct (C f Hf); simpl in *; intuition eauto. Qed.

Lemma withstands_sym p H u v k : withstands p H (Between u v) k -> withstands p H (Between v u) k.
Proof. intros W failed C; apply connected_sym, W, counts_sym, C. Qed.

Lemma size_nonneg {A} (items : list A) : 0 <= size items.
Proof. unfold size; lia. Qed.

Lemma takes_itself p l : ~ In (name l) (safe_links p) -> takes_link p (OfLink l) l.
Proof. do 2 right; destruct (survive p); unfold joins; auto. Qed.

(** Two sites are alike if both reach a source, or neither does. *)
Definition alike (p : problem) (H : link -> Prop) (u v : site) : Prop :=
  met p (connected H) (Supplied u) <-> met p (connected H) (Supplied v).

Global Instance alike_equivalence p H : Equivalence (alike p H).
Proof. split; red; unfold alike; intros; tauto. Qed.

Lemma connected_alike p H u v : connected H u v -> alike p H u v.
Proof.
  intros C; split; intros (s & Hs & P); exists s; eauto using connected_trans, connected_sym.
Qed.

Lemma source_supplied p H s : In s (sources p) -> met p (connected H) (Supplied s).
Proof. exists s; auto using stay. Qed.

Lemma sources_alike p H s t : In s (sources p) -> In t (sources p) -> alike p H s t.
Proof. split; intros _; now apply source_supplied. Qed.

(** * What is asked *)

Definition is_asked (p : problem) (r : requirement) (to_supply : key_set) (n : need) (k : Z)
    : bool :=
  match n with
  | Between u v => demanded p r k u v
  | Supplied u => (k <=? paths p) && member to_supply u
  end.

Lemma asked_survives p design n k failed :
  feasible p design -> is_asked p (requirement_of p) (set_of (supply p)) n k = true ->
  counts p n k failed -> unexcused p n failed -> survives p (kept p design) n failed.
Proof.
  intros F A C U; assert (Few := proj1 C); destruct n as [u v | u]; simpl in A.
  - apply demanded_asks in A as (j & L & [A | A]); apply (counts_mono _ _ _ j) in C; try lia.
    + now apply (protects _ _ F (Between u v) j).
    + apply connected_sym, (protects _ _ F (Between v u) j); auto using counts_sym.
      destruct U as [W E]; split; [auto using withstands_sym | intros X; apply connected_sym, E, X].
  - apply andb_prop in A as [L A]; apply member_set_of in A; facts.
    apply (protects _ _ F _ (paths p)); [easy | apply (counts_mono _ _ _ _ _ C); lia | easy].
Qed.
