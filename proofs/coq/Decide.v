(** Feasibility by brute force, proved equal to the specification. The tests compare it with a
    definition that was written apart from this one. *)

From Earwitness Require Export Merging Requirement Routes.

(** Every list of up to so many of these. *)
Fixpoint choices {A} (most : nat) (items : list A) : list (list A) :=
  match most with
  | O => [[]]
  | S fewer =>
      let shorter := choices fewer items in
      [] :: flat_map (fun a => map (cons a) shorter) items
  end.

Lemma in_choices {A} (items : list A) most : forall some,
  In some (choices most items) <-> (length some <= most)%nat /\ incl some items.
Proof.
  induction most as [|n IH]; intros [|a r]; simpl;
    try (now intuition (lia || easy || auto using incl_nil_l)).
  rewrite in_flat_map; split.
  - intros [? | (b & Hb & H)]; [easy|]; apply in_map_iff in H as (? & [= -> ->] & H);
      apply IH in H as [].
    split; [lia | now apply incl_cons].
  - intros [L H]; apply incl_cons_inv in H as []; right; exists a; split; auto; apply in_map, IH;
      split; auto; lia.
Qed.

Definition possible_failures (m : model) (ls : list link) (u v : site) : list failure :=
  filter (can_failb m u v)
    (map Link ls ++ map Site (nodup Pos.eq_dec (map one ls ++ map other ls))).

Definition has_pathsb (m : model) (ls : list link) (picked : link -> bool) (k : Z) (u v : site)
    : bool :=
  (k <=? 0) || all (fun fs => connectedb ls (fun l => picked l && negb (broken m fs l)) u v)
                 (choices (Z.to_nat (k - 1)) (possible_failures m ls u v)).

Lemma unbroken m fs l : broken m fs l = false <-> forall f, In f fs -> ~ breaks m f l.
Proof.
  unfold broken; induction fs as [|f r IH]; simpl; [tauto|].
  destruct (breaksb_spec m f l); simpl; [|rewrite IH]; firstorder congruence.
Qed.

(** A failure outside the network breaks nothing, or no more than one inside it. *)
Lemma failures_inside m ls u v fs : (forall f, In f fs -> can_fail m u v f) ->
  exists gs, (length gs <= length fs)%nat /\ incl gs (possible_failures m ls u v)
    /\ forall l, In l ls -> broken m gs l = false -> broken m fs l = false.
Proof.
  induction fs as [|f r IH]; intros Can; [exists []; auto using incl_nil_l|].
  destruct IH as (gs & L & Sub & B); [simpl in Can; auto|];
    destruct (existsb (breaksb m f) ls) eqn:E.
  2: { exists gs; repeat split; simpl; auto; intros l Hl G; rewrite B, orb_false_r by auto.
       apply not_true_is_false; intros T; apply not_true_iff_false in E; apply E, existsb_exists;
         eauto. }
  apply existsb_exists in E as (e & He & Be); destruct (breaksb_spec m f e) as [Hit|];
    [|discriminate].
  exists (match f with Link _ => Link e | _ => f end :: gs); repeat split;
    [simpl; lia | apply incl_cons; auto |].
  - apply filter_In; rewrite in_app_iff, can_failb_true; destruct f as [k | s];
      (split; [|now simpl; auto; apply (Can (Site s)); left]).
    + left; now apply in_map.
    + right; apply in_map, nodup_In, in_or_app; destruct Hit as [<- | <-]; auto using in_map.
  - intros l Hl G; apply orb_false_elim in G as [G1 G2]; apply orb_false_intro; [|now apply B].
    destruct f as [k | s]; auto; destruct (breaksb_spec m (Link k) l); auto.
    destruct (breaksb_spec m (Link e) l) as [|N]; [discriminate|]; destruct N;
      eauto using breaks_together.
Qed.

Lemma has_pathsb_true m ls picked k u v : has_pathsb m ls picked k u v = true
  <-> has_paths m (among ls picked) k u v.
Proof.
  unfold has_pathsb; destruct (Z.leb_spec k 0); [split; auto using has_no_paths|]; simpl;
    rewrite all_true; split.
  - intros A fs Few Can; destruct (failures_inside m ls u v fs Can) as (gs & L & Sub & B).
    eapply connected_mono;
      [apply connectedb_true, (A gs), in_choices; unfold size in Few; split; auto; lia|].
    intros l []; facts; split; [now split | apply unbroken; auto].
  - intros P fs Hf; apply in_choices in Hf as [L Sub]; apply connectedb_true; eapply connected_mono;
      [apply (P fs)|].
    + unfold size; lia.
    + intros f Hf; apply Sub, filter_In in Hf as []; now apply can_failb_true.
    + intros l [[Hl Pl] N]; split; auto; apply unbroken in N; now rewrite Pl, N.
Qed.

Definition any_link (l : link) : bool := true.

Fixpoint satisfiedb (p : problem) (design : list positive) (k : nat) (u v : site) : bool :=
  match k with
  | O => true
  | S fewer =>
      has_pathsb (survive p) (links p) (keeps design) (Z.of_nat k) u v
      || where_possible p && negb (has_pathsb (survive p) (links p) any_link (Z.of_nat k) u v)
         && satisfiedb p design fewer u v
  end.

Lemma satisfiedb_true p design k u v :
  satisfiedb p design k u v = true <-> satisfied p (kept p design) u v (Z.of_nat k).
Proof.
  assert (Whole : forall j, has_paths (survive p) (among (links p) any_link) j u v
    <-> has_paths (survive p) (offered p) j u v).
  { split; intros P; apply (has_paths_mono _ _ _ _ _ _ _ P); try lia;
      unfold among, offered, any_link; tauto. }
  induction k as [|k IH]; [split; auto; intros _ j L _; now apply has_no_paths|].
  cbn [satisfiedb]; rewrite orb_true_iff, !andb_true_iff, negb_true_iff, IH, has_pathsb_true; split.
  - intros [P | [[W N] Sat]] j L Possible; [now apply (has_paths_mono _ _ _ _ _ _ _ P)|].
    destruct (Z.eq_dec j (Z.of_nat (S k))) as [-> | ?]; [|apply Sat; auto; lia].
    apply Possible, Whole, has_pathsb_true in W; congruence.
  - intros Sat; destruct (has_pathsb _ _ any_link _ _ _) eqn:E.
    + left; apply Sat; [lia|]; intros _; now apply Whole, has_pathsb_true.
    + destruct (where_possible p) eqn:W; [right | left; apply Sat; [lia | congruence]].
      repeat split; auto; intros j L; apply Sat; lia.
Qed.

Definition every_two (test : site -> site -> bool) (ss : list site) : bool :=
  all (fun u => all (fun v => test u v) ss) ss.

Definition feasibleb (p : problem) (design : list positive) : bool :=
  all (fun l => implb (existing l) (keeps design l)) (links p)
  && every_two (fun u v =>
         implb (connectedb (links p) (fun _ => true) u v) (connectedb (links p) (keeps design) u v))
       (nodup Pos.eq_dec (required_sites p))
  && every_two (satisfiedb p design (Z.to_nat (paths p))) (critical_sites p)
  && all (fun d => satisfiedb p design (Z.to_nat (amount d)) (source d) (target d)) (pairs p).

Theorem feasibleb_true : forall p design, feasibleb p design = true <-> feasible p design.
Proof.
  intros p design.
  assert (Sat : forall k u v, satisfiedb p design (Z.to_nat k) u v = true
    <-> satisfied p (kept p design) u v k).
  { intros; rewrite satisfiedb_true; split; intros S j L P;
      (destruct (Z.le_gt_cases j 0); [now apply has_no_paths|]);
      apply S; auto; lia. }
  assert (Whole : forall u v, connectedb (links p) (fun _ => true) u v = true
    <-> connected (offered p) u v).
  { intros; rewrite connectedb_true; split; intros C; apply (connected_mono _ _ _ _ C);
      unfold among, offered; tauto. }
  assert (Required : forall s, In s (nodup Pos.eq_dec (required_sites p)) <-> required p s).
  { intros; now rewrite nodup_In, in_required_sites. }
  unfold feasibleb, every_two; rewrite !andb_true_iff, !all_true; split.
  - intros [[[Built Connects] Group] Pairs]; split.
    + intros l Hl; now apply implb_true_iff, Built.
    + intros u v Hu Hv C; apply Required in Hu, Hv; apply Whole in C; apply connectedb_true.
      revert C; apply implb_true_iff, (all_in (Connects u Hu) Hv).
    + intros u v k [(Hu & Hv & ->) | A]; apply Sat;
        [apply (all_in (Group u Hu) Hv) | apply (Pairs _ A)].
  - intros [Built Connects Protects]; repeat split.
    + intros l Hl; now apply implb_true_iff, Built.
    + intros u Hu; apply all_true; intros v Hv; apply implb_true_iff; intros C.
      apply connectedb_true, Connects; now apply Required || apply Whole.
    + intros u Hu; apply all_true; intros v Hv; apply Sat, Protects; now left.
    + intros [u v k] A; apply Sat, Protects; now right.
Qed.
