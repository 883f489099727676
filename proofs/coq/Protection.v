(** That the given design is feasible, for any problem. *)

From Earwitness Require Export Single Stages.

(** The sites of a label in [network_pieces] are one piece of the network. That label is a source if
    the piece has one, and else a required site. [excusable] lists the single failures that cut the
    network, or more. [design_ways] serve duties of more than two paths. *)
Record protection := Protection {
  network_pieces : labels;
  critical_stages : list stage;
  supply_stages : list stage;
  pair_stages : list (site * site * list stage);
  excusable : list cause;
  design_ways : list ways
}.

(** * One path *)

Section Check.
  Variables (p : problem) (c : catalogue) (joined : classes) (fed : key_set).

  Definition check_required (piece : table positive) : bool :=
    all (fun l => (label piece (one l) =? label piece (other l))%positive) (links p)
    && all (fun s => member (source_set c) (label piece s)) (sources p)
    && all (fun s =>
         let own := label piece s in
         if member (source_set c) own then leads_to joined fed s else same joined s own)
       (required_sites p).

  Definition has_one_each (d : duty) : bool :=
    if to_sources d then all (leads_to joined fed) (owed_to d)
    else all (same joined (hd xH (owed_to d))) (owed_to d).

  (** * More than two paths *)

  (** An anchor has its paths to all others. Fewer failures than anchors spare one of them. *)
  Definition has_many_each (levels : table Z) (d : duty) : bool :=
    let ss := owed_to d in
    if to_sources d then all (fun s => has_level levels (owed d) (Supplied s)) ss else
    let is_anchor := fun a =>
      all (fun s => (a =? s)%positive || has_level levels (owed d) (Between a s)) ss in
    is_empty (risks p)
    && ((if is_site_failure (survive p) then owed d else 1)
        <=? how_many (once (select is_anchor ss [])))
    || all is_anchor ss.

  (** * All together *)

  Definition duties_of (h : protection) : list duty :=
    let around := incidence (links p) in
    let of_pair :=
      tabulate [] (fun e => pair_key (fst (fst e)) (snd (fst e))) snd (pair_stages h) in
    fold_left (fun found e =>
        add_duties p c around false (amount e) [source e; target e]
          (get [] of_pair (pair_key (source e) (target e))) found) (pairs p)
      (add_duties p c around false (paths p) (critical_sites p) (critical_stages h)
         (add_duties p c around true (paths p) (supply p) (supply_stages h) [])).
End Check.

Definition needing_two (supplied : bool) (duties : list duty) : list (list site) :=
  map_onto owed_to (select (fun d =>
    (owed d =? 2) && eqb (to_sources d) supplied && negb (is_empty (owed_to d))) duties []) [].

Definition check_protection (p : problem) (c : catalogue) (design : list link) (h : protection)
    : bool :=
  let joined := joined_by design in
  let fed := classes_of joined (sources p) in
  let duties := duties_of p c h in
  let excused := set_of (map_onto (code (survive p)) (failures_of c (excusable h)) []) in
  let levels := levels_of c (index name design) (design_ways h) in
  check_required p c joined fed (labelling (network_pieces h))
  && all (fun d => has_one_each joined fed d && ((owed d <=? 2) || has_many_each p levels d)) duties
  && check_single p c design excused false (needing_two false duties)
  && check_single p c design excused true (needing_two true duties).

Section Sound.
  Variables (p : problem) (design : list link) (h : protection).
  Hypothesis named : well_named p.
  Hypothesis inside : incl design (links p).
  Local Notation c := (catalogue_of p).
  Local Notation H := (fun l => In l design).
  Local Notation joined := (joined_by design).
  Local Notation fed := (classes_of joined (sources p)).

  Lemma required_sound piece u : check_required p c joined fed piece = true -> required p u ->
    (met p (connected (offered p)) (Supplied u) -> met p (connected H) (Supplied u))
    /\ (~ met p (connected (offered p)) (Supplied u) ->
        forall v, required p v -> connected (offered p) u v -> connected H u v).
  Proof using inside.
    intros C Hu; apply andb_prop in C as [C Required]; apply andb_prop in C as [Links Sources].
    assert (Same : forall a b, connected (offered p) a b -> label piece a = label piece b).
    { intros a b P; apply (connected_same _ _ _ _ P); intros l Hl; apply (all_in Links) in Hl;
        now facts. }
    apply in_required_sites, (all_in Required) in Hu; cbv zeta in Hu; split.
    - intros (s & Hs & P); rewrite (Same _ _ P), (all_in Sources Hs) in Hu;
        now apply (leads_connected _ _ _ _ (related_joined _)).
    - intros Unfed v Hv P; apply in_required_sites, (all_in Required) in Hv; cbv zeta in Hv.
      rewrite <- (Same _ _ P) in Hv; destruct (member _ (label piece u)).
      + destruct Unfed; apply (met_mono _ H); auto;
          now apply (leads_connected _ _ _ _ (related_joined _)).
      + apply joined_connected in Hu, Hv; eauto using connected_trans, connected_sym.
  Qed.

  Lemma one_each_sound d n : has_one_each joined fed d = true -> covers d n ->
    met p (connected H) n.
  Proof using Type.
    unfold has_one_each; intros C [Kind Ends]; rewrite Kind in C; destruct n as [u v | u].
    - apply connected_trans with (hd xH (owed_to d)); [apply connected_sym|];
        apply joined_connected, (all_in C), Ends; simpl; auto.
    - apply (leads_connected _ _ _ _ (related_joined _)), (all_in C), Ends; now left.
  Qed.

  Lemma anchor_spared anchors n k failed : risks p = [] -> NoDup anchors -> counts p n k failed ->
    (if is_site_failure (survive p) then k else 1) <= size anchors ->
    exists a, In a anchors /\ forall f, In f failed -> ~ takes_site f a.
  Proof using Type.
    intros Risks D [Few Can] Enough.
    assert (Only : forall f a, In f failed -> takes_site f a ->
      f = OfSite a /\ survive p = SiteFailure).
    { intros f a Hf T; destruct (Can f Hf) as [Happens _], f; simpl in *; subst;
        rewrite ?Risks in Happens; now destruct Happens. }
    destruct (survive p); cbn [is_site_failure] in Enough.
    - destruct anchors as [|a r]; [easy|]; exists a; split; [now left|].
      intros f Hf T; now destruct (Only f a).
    - destruct (pigeonhole anchors (map (fun f => match f with OfSite s => s | _ => xH end) failed))
        as (a & Ha & Free); [easy | rewrite size_map; lia|].
      exists a; split; auto; intros f Hf T; apply Free, in_map_iff; exists f.
      now destruct (Only f a) as [-> _].
  Qed.

  Lemma many_each_sound ws d n : has_many_each p (levels_of c (index name design) ws) d = true ->
    covers d n -> withstands p H n (owed d).
  Proof using named inside.
    unfold has_many_each; intros C [Kind Ends]; rewrite Kind in C.
    assert (Level := fun n => levels_withstand p design ws (owed d) n named inside).
    destruct n as [u v | u]; [|apply Level, (all_in C (a := u)), Ends; now left].
    cbn [is_supplied] in C; set (is_anchor := fun a => all _ _) in C.
    assert (Anchor : forall a s, is_anchor a = true -> In s (ends (Between u v)) ->
      withstands p H (Between a s) (owed d)).
    { intros a s A Hs; apply Ends, (all_in A) in Hs; either Hs; auto; facts; subst; constructor. }
    either C; [|apply Anchor; [apply (all_in C), Ends|]; simpl; auto].
    apply andb_prop in C as [Risks Enough]; rewrite how_many_size in Enough; facts.
    intros failed Counts; destruct (once_spec (select is_anchor (owed_to d) [])) as [D Once].
    destruct (anchor_spared _ _ _ _ ltac:(now destruct (risks p)) D Counts Enough)
      as (a & Ha & Alive).
    apply Once, in_select in Ha as [[_ A] | []]; destruct Counts as [Few Can].
    apply connected_trans with a; [apply connected_sym|]; apply (Anchor a _ A); simpl; auto;
      (split; [easy|]); intros f Hf; destruct (Can f Hf) as [? Spared]; (split; [easy|]);
      intros s [<- | [<- | []]]; auto; apply Spared; simpl; auto.
  Qed.

  Lemma duties_asked n k failed : asks p n k -> size failed < k -> unexcused p n failed ->
    is_owed n failed (duties_of p c h).
  Proof using named.
    intros A Few U; unfold duties_of; set (around := incidence _).
    assert (Cover : forall ss stages found, incl (ends n) ss ->
      is_owed n failed (add_duties p c around (is_supplied n) k ss stages found))
      by (intros; now apply duties_cover).
    assert (Pairs : forall stages ds found, is_owed n failed found ->
      is_owed n failed (fold_left (fun found e =>
        add_duties p c around false (amount e) [source e; target e] (stages e) found) ds found)).
    { intros stages ds; apply fold_invariant; intros; now apply stages_keep. }
    destruct n as [u v | u]; [destruct A as [(Hu & Hv & ->) | A] | destruct A as [Hu ->]].
    - apply Pairs, Cover; now intros ? [<- | [<- | []]].
    - apply in_split in A as (before & later & ->); rewrite fold_left_app; cbn [fold_left].
      apply Pairs, Cover, incl_refl.
    - apply Pairs, stages_keep, Cover; now intros ? [<- | []].
  Qed.

  Hypothesis checked : check_protection p c design h = true.

  Theorem protection_sound n k failed : asks p n k -> counts p n k failed -> unexcused p n failed ->
    survives p H n failed.
  Proof using named inside checked.
    intros A Counts U;
      destruct (duties_asked n k failed A (proj1 Counts) U) as (d & Hd & Covers & Few).
    assert (C := checked); apply andb_prop in C as [C Supply]; apply andb_prop in C as [C Among].
    apply andb_prop in C as [_ C]; destruct (andb_prop _ _ (all_in C Hd)) as [One Many].
    apply (one_each_sound d n) in One; auto.
    either Many; [|now apply (many_each_sound _ d n Many Covers), (counts_mono _ _ _ _ _ Counts)].
    destruct failed as [|f [|g r]]; [now apply survives_nothing | |];
      rewrite ?size_cons in Few; facts; [|assert (N := size_nonneg r); lia].
    change (size (@nil failure)) with 0 in Few; destruct Covers as [Kind Ends].
    assert (Group : In (owed_to d) (needing_two (is_supplied n) (duties_of p c h))).
    { apply in_map_onto; left; exists d; split; auto; apply in_select; left; split; auto.
      rewrite Kind, eqb_reflx, (proj2 (Z.eqb_eq (owed d) 2)) by lia.
      destruct (owed_to d); auto; destruct (Ends (origin n)); destruct n; now left. }
    destruct (proj2 Counts f (or_introl eq_refl)) as [Happens Alive], U as [_ U].
    unfold incl in Ends; destruct n as [u v | u]; cbn [ends In] in *.
    - apply (single_between _ _ _ _ _ named inside Happens _ _ _ Among Group); auto.
    - apply (single_supplied _ _ _ _ _ named inside Happens _ _ Supply Group); auto.
      destruct One as (s & Hs & _); now destruct (sources p).
  Qed.

  Theorem protection_feasible names : (forall l, In l design -> kept p names l) ->
    (forall l, offered p l -> existing l = true -> keeps names l = true) -> feasible p names.
  Proof using named inside checked.
    intros Kept Built; assert (C := checked); do 3 apply andb_prop in C as [C _]; split; auto.
    - intros u Hu S; apply (met_mono _ H); auto; now apply (required_sound _ u C).
    - intros u v Hu Hv S P; apply (connected_mono H); auto; now apply (required_sound _ u C).
    - intros n k failed A Counts U; apply (survives_mono _ H); eauto using protection_sound.
  Qed.
End Sound.
