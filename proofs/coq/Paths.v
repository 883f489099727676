(** What follows from the definitions of a path and of a failure. *)

From Coq Require Export RelationClasses.
From Earwitness Require Export Lists Plain.

Definition link_eqb (a b : link) : bool :=
  (name a =? name b)%positive && (one a =? one b)%positive && (other a =? other b)%positive
  && (price a =? price b) && eqb (existing a) (existing b).

Lemma link_eqb_spec a b : reflect (a = b) (link_eqb a b).
Proof.
  apply iff_reflect; unfold link_eqb.
  rewrite !andb_true_iff, !Pos.eqb_eq, Z.eqb_eq, eqb_true_iff.
  split; [now intros -> | destruct a, b; simpl; intuition congruence].
Qed.

Definition joinsb (l : link) (u v : site) : bool :=
  ((one l =? u) && (other l =? v) || (one l =? v) && (other l =? u))%positive.

Lemma joinsb_true l u v : joinsb l u v = true <-> joins l u v.
Proof. unfold joinsb, joins; now rewrite orb_true_iff, !andb_true_iff, !Pos.eqb_eq. Qed.

Definition touches (s : site) (l : link) : bool := ((one l =? s) || (other l =? s))%positive.

Lemma touches_true s l : touches s l = true <-> one l = s \/ other l = s.
Proof. unfold touches; now rewrite orb_true_iff, !Pos.eqb_eq. Qed.

Definition breaksb (m : model) (f : outage) (l : link) : bool :=
  match f, m with
  | Site s, _ => touches s l
  | Link failed, LinkFailure => link_eqb l failed
  | Link failed, SiteFailure => joinsb l (one failed) (other failed)
  end.

Lemma breaksb_spec m f l : reflect (breaks m f l) (breaksb m f l).
Proof.
  destruct f, m; simpl; try apply link_eqb_spec; apply iff_reflect; symmetry;
    apply joinsb_true || apply touches_true.
Qed.

Lemma breaks_itself m l : breaks m (Link l) l.
Proof. destruct m; simpl; unfold joins; auto. Qed.

Lemma breaks_parallel m k l : breaks m (Link k) l -> joins l (one k) (other k).
Proof. destruct m; simpl; auto; intros ->; now left. Qed.

Lemma breaks_together m k a b : breaks m (Link k) a -> breaks m (Link k) b -> breaks m (Link a) b.
Proof. destruct m; simpl; unfold joins; intuition congruence. Qed.

Definition is_site_failure (m : model) : bool :=
  match m with SiteFailure => true | LinkFailure => false end.

Definition can_failb (m : model) (u v : site) (f : outage) : bool :=
  match f with
  | Link _ => true
  | Site s => is_site_failure m && negb (s =? u)%positive && negb (s =? v)%positive
  end.

Lemma can_failb_true m u v f : can_failb m u v f = true <-> can_fail m u v f.
Proof.
  destruct f; simpl; [tauto|]; rewrite !andb_true_iff, !negb_true_iff, !Pos.eqb_neq.
  destruct m; simpl; intuition congruence.
Qed.

(** The end of a link that is not [s]. *)
Definition far_end (l : link) (s : site) : site := if (one l =? s)%positive then other l else one l.

Lemma joins_far_end l s : touches s l = true -> joins l s (far_end l s).
Proof. rewrite touches_true; unfold far_end, joins; destruct (Pos.eqb_spec (one l) s); tauto. Qed.

(** * Paths *)

Lemma connected_link (H : link -> Prop) l u v : H l -> joins l u v -> connected H u v.
Proof. eauto using connected. Qed.

Lemma connected_ends (H : link -> Prop) l : H l -> connected H (one l) (other l).
Proof. intros; apply (connected_link H l); unfold joins; auto. Qed.

Lemma connected_trans H u v w : connected H u v -> connected H v w -> connected H u w.
Proof. induction 2; eauto using connected. Qed.

Lemma connected_sym H u v : connected H u v -> connected H v u.
Proof.
  induction 1; [constructor|]; eapply connected_trans; eauto.
  apply (connected_link H l); unfold joins in *; tauto.
Qed.

Global Instance connected_equivalence H : Equivalence (connected H).
Proof. split; red; eauto using stay, connected_sym, connected_trans. Qed.

(** A map of sites that takes each link to a path takes each path to a path. *)
Lemma connected_map (f : site -> site) (H K : link -> Prop) u v :
  connected H u v -> (forall l, H l -> connected K (f (one l)) (f (other l))) ->
  connected K (f u) (f v).
Proof.
  intros C M; induction C as [|l v w _ IH Hl J]; [constructor|].
  apply (connected_trans _ _ _ _ IH); destruct J as [[<- <-] | [<- <-]]; auto using connected_sym.
Qed.

Lemma connected_reroute (H K : link -> Prop) u v :
  connected H u v -> (forall l, H l -> connected K (one l) (other l)) -> connected K u v.
Proof. apply (connected_map (fun s => s)). Qed.

Lemma connected_mono (H K : link -> Prop) u v :
  connected H u v -> (forall l, H l -> K l) -> connected K u v.
Proof. eauto using connected_reroute, connected_ends. Qed.

Lemma connected_same {A} (f : site -> A) (H : link -> Prop) u v :
  connected H u v -> (forall l, H l -> f (one l) = f (other l)) -> f u = f v.
Proof.
  intros C M; induction C as [|l v w _ IH Hl J]; auto.
  apply M in Hl; unfold joins in J; intuition congruence.
Qed.

Definition without (H : link -> Prop) (e : link) (l : link) : Prop := H l /\ l <> e.

(** A path need not use a link twice. *)
Lemma connected_split e H u v : connected H u v ->
  connected (without H e) u v \/
  H e /\ exists a b, joins e a b /\ connected (without H e) u a /\ connected (without H e) b v.
Proof.
  induction 1 as [|l v w _ IH Hl J]; [left; constructor|].
  destruct (link_eqb_spec l e) as [-> | Hne].
  - destruct IH as [IH | (_ & a & b & Jab & Ha & Hb)]; [right; eauto 7 using stay|].
    assert (w = a \/ w = b) as [-> | ->] by (unfold joins in *; intuition congruence); auto.
    right; eauto 7 using stay.
  - assert (without H e l) by now split.
    destruct IH as [IH | (He & a & b & Jab & Ha & Hb)]; [left | right]; eauto 8 using step.
Qed.

(** * Cuts *)

Definition crosses (inside : site -> bool) (l : link) : bool :=
  xorb (inside (one l)) (inside (other l)).

(** A path out of a set leaves it for a first time. *)
Lemma connected_leaves (inside : site -> bool) H u v :
  connected H u v -> inside u <> inside v ->
  exists l a b, H l /\ joins l a b /\ inside a = inside u /\ crosses inside l = true
    /\ connected (fun k => H k /\ crosses inside k = false) u a.
Proof.
  intros C; set (K := fun k => H k /\ crosses inside k = false).
  set (goal := exists l a b, _); enough (inside u = inside v /\ connected K u v \/ goal) by tauto.
  induction C as [|l v w _ IH Hl J]; [left; auto using stay|].
  destruct IH as [[E IH] | IH]; auto; destruct (crosses inside l) eqn:X.
  - right; exists l, v, w; auto.
  - left; split; [|apply (step K u l v); unfold K; auto].
    apply xorb_eq in X; unfold joins in J; intuition congruence.
Qed.

Lemma connected_crosses (inside : site -> bool) H u v :
  connected H u v -> inside u <> inside v -> exists l, H l /\ crosses inside l = true.
Proof.
  intros C N; destruct (connected_leaves inside H u v C N) as (l & ? & ? & ?); exists l; tauto.
Qed.

(** * One failure *)

Definition after (m : model) (f : outage) (H : link -> Prop) (l : link) : Prop :=
  H l /\ ~ breaks m f l.

(** The pair has two paths. *)
Definition safe (m : model) (H : link -> Prop) (u v : site) : Prop :=
  forall f, can_fail m u v f -> connected (after m f H) u v.

Lemma safe_refl m H u : safe m H u u.
Proof. intros f _; constructor. Qed.

Lemma can_fail_sym m u v f : can_fail m u v f -> can_fail m v u f.
Proof. destruct f; simpl; tauto. Qed.

Lemma safe_sym m H u v : safe m H u v -> safe m H v u.
Proof. intros S f F; auto using connected_sym, can_fail_sym. Qed.

Lemma safe_mono m (H K : link -> Prop) u v : safe m H u v -> (forall l, H l -> K l) -> safe m K u v.
Proof. intros S M f F; apply (connected_mono _ _ _ _ (S f F)); unfold after; intuition. Qed.

Lemma safe_without m H u v e : safe m H u v -> connected (without H e) u v.
Proof.
  intros S; apply (connected_mono _ _ _ _ (S (Link e) I)); intros l [? N]; split; auto.
  intros ->; apply N, breaks_itself.
Qed.

Lemma safe_connected m H u v : safe m H u v -> connected H u v.
Proof.
  intros S; apply (safe_without _ _ _ _ (MakeLink 1 1 1 0 false)) in S.
  apply (connected_mono _ _ _ _ S); now intros l [].
Qed.

Lemma safe_from_links H u v : (forall e, connected (without H e) u v) -> safe LinkFailure H u v.
Proof. intros S [e | s]; [intros _; apply S | now intros []]. Qed.

Lemma safe_trans H u v w :
  safe LinkFailure H u v -> safe LinkFailure H v w -> safe LinkFailure H u w.
Proof. intros; apply safe_from_links; eauto using connected_trans, safe_without. Qed.

(** The links of a list that a test picks. *)
Definition among (ls : list link) (picked : link -> bool) (l : link) : Prop :=
  In l ls /\ picked l = true.

(** Two links cross each cut between the sites of a safe pair. *)
Lemma safe_crosses m ls picked (inside : site -> bool) u v :
  safe m (among ls picked) u v -> inside u <> inside v ->
  2 <= count (fun l => picked l && crosses inside l) ls.
Proof.
  intros S N.
  destruct (connected_crosses inside _ u v (safe_connected _ _ _ _ S) N) as (a & [] & ?).
  destruct (connected_crosses inside _ u v (safe_without _ _ _ _ a S) N) as (b & [[] ?] & ?).
  apply (count_two _ b a); auto using andb_true_intro.
Qed.

(** * Any number of failures *)

Lemma has_paths_mono m (H K : link -> Prop) k j u v :
  has_paths m H k u v -> j <= k -> (forall l, H l -> K l) -> has_paths m K j u v.
Proof.
  intros P L M failed Hs F; eapply connected_mono; [apply (P failed); auto; lia | simpl; intuition].
Qed.

Lemma has_paths_sym m H k u v : has_paths m H k u v -> has_paths m H k v u.
Proof. intros P failed Hs F; apply connected_sym, P; auto using can_fail_sym. Qed.

Lemma has_paths_refl m H k u : has_paths m H k u u.
Proof. intros failed _ _; constructor. Qed.

Lemma has_no_paths m H k u v : k <= 0 -> has_paths m H k u v.
Proof. intros L failed; unfold size; lia. Qed.

Lemma has_one_path m H u v : has_paths m H 1 u v <-> connected H u v.
Proof.
  split.
  - intros P; eapply connected_mono; [apply (P []); [reflexivity | intros ? []] | simpl; tauto].
  - intros C [|f r] Hs _; [|unfold size in Hs; simpl length in Hs; lia].
    apply (connected_mono _ _ _ _ C); auto.
Qed.

Lemma has_two_paths m H u v : has_paths m H 2 u v <-> safe m H u v.
Proof.
  split.
  - intros P f F; eapply connected_mono; [apply (P [f]); [reflexivity | now intros ? [<-|[]]]|].
    intros l [? N]; split; auto; apply N; now left.
  - intros S [|f [|g r]] Hs F; [| |unfold size in Hs; simpl length in Hs; lia].
    + apply (connected_mono _ _ _ _ (safe_connected _ _ _ _ S)); auto.
    + apply (connected_mono _ _ _ _ (S f (F f (or_introl eq_refl)))).
      intros l []; split; auto; now intros ? [<-|[]].
Qed.

(** A site has at least as many links as paths to another. *)
Lemma paths_need_links m ls picked k u v :
  has_paths m (among ls picked) k u v -> u <> v -> k <= count (fun l => picked l && touches u l) ls.
Proof.
  intros P N; apply Z.nlt_ge; intros L; rewrite <- size_filter, <- (size_map Link) in L.
  specialize (P _ L); lapply P;
    [intros C | intros f Hf; apply in_map_iff in Hf as (l & <- & _); exact I].
  apply (connected_crosses (fun s => (s =? u)%positive)) in C as (l & [[Hl Hp] Hf] & X).
  - apply (Hf (Link l)); [|apply breaks_itself]; apply in_map, filter_In; split; auto.
    rewrite Hp; unfold crosses, touches in *;
      now destruct (one l =? u)%positive, (other l =? u)%positive.
  - rewrite Pos.eqb_refl; destruct (Pos.eqb_spec v u); congruence.
Qed.
