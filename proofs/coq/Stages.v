(** From what is asked to what must be shown. Fences split a set of sites into parts, and a need
    between two parts is excused from so many paths on. *)

From Earwitness Require Export Walks.

(** Each of these sites has so many paths to the sources, or else to each of the others. *)
Record duty := Duty { to_sources : bool; owed : Z; owed_to : list site }.

(** [Split] moves what a fence encloses from one part to another. [Show] makes each part a duty. *)
Inductive stage := Split (from onto : positive) (f : fence) | Show (k : Z).

(** Its sites are those that are both [enrolled] and [present]. *)
Record part := Part { enrolled : list site; present : key_set }.

Definition no_part : part := Part [] no_keys.

Definition enrol (ss : list site) (x : part) : part :=
  Part (rev_append ss (enrolled x)) (add_all (present x) ss).

Definition owe (supplied : bool) (k : Z) (parts : table part) (found : list duty) : list duty :=
  map_onto (fun entry : positive * part =>
    let x := snd entry in Duty supplied k (select (member (present x)) (enrolled x) []))
    (entries parts []) found.

Definition add_taken (found : list site) (f : failure) : list site :=
  match f with
  | OfLink _ => found | OfSite s => s :: found | OfRisk r => rev_append (risk_sites r) found
  end.

Section Check.
  Variables (p : problem) (c : catalogue) (around : table (list link)) (supplied : bool).

  (** The failures excuse a need that they cut from more than [shown] paths. *)
  Definition excuses (shown : Z) (failed : list failure) : bool :=
    (how_many failed <=? shown) && (where_possible p || except_unavoidable p && is_empty failed).

  (** A site that fails is on both sides of the fence. A faulty split changes nothing. *)
  Definition split_part (shown : Z) (parts : table part) (from onto : positive) (f : fence)
      : table part :=
    let failed := failures_of c (causes f) in
    if excuses shown failed && is_sealed c failed (grow around nowhere (enclosed f))
       && (negb supplied || holds_no_source c (enclosed f))
    then
      let old := get no_part parts from in
      let left := fold_left (fun set s =>
        if spares_site c failed s then mark set s false else set) (enclosed f) (present old) in
      let rest := put no_part parts from (Part (enrolled old) left) in
      let moved := select (member (present old)) (fold_left add_taken failed (enclosed f)) [] in
      if supplied then rest else change no_part (enrol moved) rest onto
    else parts.

  Fixpoint run_stages (k shown : Z) (parts : table part) (stages : list stage) (found : list duty)
      : list duty :=
    match stages with
    | [] => if k <=? shown then found else owe supplied k parts found
    | Show j :: later => run_stages k j parts later (owe supplied j parts found)
    | Split from onto f :: later =>
        run_stages k shown (split_part shown parts from onto f) later found
    end.

  (** The duties for k paths from these sites, which start in part 1, in front of [found]. *)
  Definition add_duties (k : Z) (ss : list site) (stages : list stage) (found : list duty) :=
    run_stages k 0 (Twig xH (enrol ss no_part)) stages found.
End Check.

Definition is_supplied (n : need) : bool := match n with Supplied _ => true | _ => false end.

Definition covers (d : duty) (n : need) : Prop :=
  to_sources d = is_supplied n /\ incl (ends n) (owed_to d).

Definition in_part (x : part) (s : site) : Prop := In s (enrolled x) /\ member (present x) s = true.

Lemma in_enrol ss x s : In s ss \/ in_part x s -> in_part (enrol ss x) s.
Proof.
  unfold in_part; simpl; rewrite in_rev_append, member_add_all, orb_true_iff, listed_in; tauto.
Qed.

Lemma in_taken failed ss s : In s (fold_left add_taken failed ss)
  <-> (exists f, In f failed /\ takes_site f s) \/ In s ss.
Proof.
  apply in_fold; intros found []; simpl; rewrite ?in_rev_append; intuition congruence.
Qed.

Lemma member_remove (test : site -> bool) s ss : forall set,
  member (fold_left (fun set s => if test s then mark set s false else set) ss set) s
  = member set s && negb (existsb (Pos.eqb s) ss && test s).
Proof.
  induction ss as [|a r IH]; simpl; intros; [now rewrite andb_true_r|]; rewrite IH.
  destruct (test a) eqn:T; rewrite ?member_mark, (Pos.eqb_sym s);
    destruct (Pos.eqb_spec a s) as [<-|]; rewrite ?T, ?andb_false_r; auto.
Qed.

Definition together (n : need) (parts : table part) : Prop :=
  exists i, forall s, In s (ends n) -> in_part (get no_part parts i) s.

Definition is_owed (n : need) (failed : list failure) (duties : list duty) : Prop :=
  exists d, In d duties /\ covers d n /\ size failed < owed d.

Section Sound.
  Variables (p : problem) (n : need) (failed : list failure).
  Hypothesis named : well_named p.
  Hypothesis not_excused : unexcused p n failed.
  Local Notation c := (catalogue_of p).
  Local Notation around := (incidence (links p)).

  Lemma owe_together k parts found :
    together n parts /\ size failed < k \/ is_owed n failed found ->
    is_owed n failed (owe (is_supplied n) k parts found).
  Proof using Type.
    clear dependent p; unfold is_owed, owe; setoid_rewrite in_map_onto;
      intros [[[i T] Few] | (d & ? & ?)]; [|eauto].
    eexists; split; [left; exists (i, get no_part parts i); split; [reflexivity|] |].
    - apply in_entries; intros E; rewrite E in T.
      destruct (T (origin n)) as [[] _]; destruct n; now left.
    - repeat split; auto; intros s Hs; apply in_select; left; now apply T.
  Qed.

  Lemma excused_survives shown others : shown <= size failed -> excuses p shown others = true ->
    all_happen p others -> all (spares_site c others) (ends n) = true ->
    survives p (offered p) n others.
  Proof using named not_excused.
    intros L E Happen Alive; apply andb_prop in E as [Few E]; rewrite how_many_size in Few.
    destruct not_excused as [W X]; either E; facts.
    - apply W, (counts_mono _ _ (size others + 1)); auto using spared_counts; lia.
    - destruct others; [|easy]; eauto using survives_nothing, survives_met.
  Qed.

  Lemma split_together shown parts from onto f : shown <= size failed -> together n parts ->
    together n (split_part p c around (is_supplied n) shown parts from onto f).
  Proof using named not_excused.
    unfold split_part; assert (Happen := failures_happen p (causes f)).
    set (others := failures_of _ _) in *; intros L [i T]; destruct (_ && _) eqn:C; [|now exists i].
    apply andb_prop in C as [C Sourceless]; apply andb_prop in C as [Excuses Sealed].
    set (rest := put _ _ _ _); set (moved := select _ _ _).
    set (leaves := fun s => existsb (Pos.eqb s) (enclosed f) && spares_site c others s).
    assert (Stay : from <> i \/ (forall s, In s (ends n) -> leaves s = false) ->
      together n (if is_supplied n then rest else change no_part (enrol moved) rest onto)).
    { intros Stays; assert (Rest : forall s, In s (ends n) -> in_part (get no_part rest i) s).
      { intros s Hs; unfold rest; rewrite get_put; destruct (Pos.eqb_spec from i) as [->|]; auto.
        destruct (T s Hs) as [? M], Stays as [|Stays]; [easy|]; split; auto; cbn [present].
        rewrite member_remove, M; apply negb_true_iff, Stays, Hs. }
      exists i; destruct (is_supplied n); auto; intros s Hs; rewrite get_change.
      destruct (_ =? _)%positive; auto using in_enrol. }
    destruct (Pos.eq_dec from i) as [-> | ?]; auto.
    assert (Uncut : all (spares_site c others) (ends n) = true ->
      parts_need c (enclosed f) (member (set_of (enclosed f))) n <> true).
    { intros Alive Apart; apply (fence_cuts p others (enclosed f) n); auto.
      now apply (excused_survives shown). }
    assert (Inside : forall s, member (set_of (enclosed f)) s = existsb (Pos.eqb s) (enclosed f))
      by (intros; apply member_add_all).
    destruct n as [u v | u]; cbn [ends is_supplied all parts_need negb orb] in *;
      rewrite !Inside in Uncut.
    2: { apply Stay; right; intros ? [<- | []]; unfold leaves; rewrite Sourceless in Uncut.
         destruct (existsb _ _), (spares_site c others u); auto; now destruct Uncut. }
    destruct (leaves u || leaves v) eqn:Leave;
      [|apply Stay; right; intros ? [<- | [<- | []]]; now facts].
    exists onto; intros s Hs; rewrite get_change, Pos.eqb_refl; apply in_enrol; left.
    apply in_select; left; split; [|now destruct (T s Hs)]; apply in_taken.
    destruct (spares_site c others s) eqn:Alive; [right; apply listed_in | left].
    - unfold leaves in Leave; destruct Hs as [<- | [<- | []]]; rewrite Alive in *.
      all: destruct (existsb (Pos.eqb u) _), (existsb (Pos.eqb v) _), (spares_site c others u),
        (spares_site c others v); try easy; now destruct Uncut.
    - apply negb_false_iff, existsb_exists in Alive as (g & Hg & Hit); exists g; split; auto.
      apply (site_codes_exact p named); auto; now apply listed_in.
  Qed.

  Lemma stages_keep supplied k stages : forall shown parts found, is_owed n failed found ->
    is_owed n failed (run_stages p c around supplied k shown parts stages found).
  Proof using Type.
    assert (Keep : forall j parts found, is_owed n failed found ->
      is_owed n failed (owe supplied j parts found)).
    { intros j parts found (d & ? & ?); exists d; split; auto; apply in_map_onto; auto. }
    induction stages as [|[] later IH]; simpl; intros; auto; destruct (_ <=? _); auto.
  Qed.

  Theorem duties_cover k ss stages found : incl (ends n) ss -> size failed < k ->
    is_owed n failed (add_duties p c around (is_supplied n) k ss stages found).
  Proof using named not_excused.
    intros Ends Few; unfold add_duties.
    assert (T : together n (Twig xH (enrol ss no_part))).
    { exists xH; intros s Hs; apply in_enrol; auto. }
    assert (L := size_nonneg failed); revert L T found;
      generalize (Twig xH (enrol ss no_part)), 0.
    induction stages as [|[from onto f | j] later IH]; cbn [run_stages];
      intros parts shown L T found.
    - destruct (Z.leb_spec k shown); [lia | apply owe_together; auto].
    - apply IH; auto using split_together.
    - destruct (Z.le_gt_cases j (size failed));
        [now apply IH | apply stages_keep, owe_together; auto].
  Qed.
End Sound.
