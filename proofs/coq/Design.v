(** What the given design is shown to have: connected pairs, safe pairs, and pairs with more
    paths. *)

From Earwitness Require Export Classes Routes Requirement Zones.

(** [limit] shows that the network has no more paths between the ends than [found]. *)
Record flow := Flow { start : site; finish : site; found : routes; limit : option barrier }.

(** A zone meets the earlier [zones] only in its bottom. [zone_labels] gives a site the summit of
    the zone that it is in other than as the bottom. The links that are named [joining] connect what
    the zones leave apart. *)
Record strength := Strength {
  zones : list zone;
  zone_labels : labels;
  joining : list positive;
  flows : list flow
}.

Record shown := Shown {
  usable : table (option link);
  pieces : classes;
  islands : classes;  (* what the zones connect, which is safe under link failure *)
  zone_ranks : table (table Z);  (* under site failure, by summit *)
  zone_of : table positive;
  flow_of : table (option flow)
}.

Definition join_zone (c : classes) (ranked : zone * table Z) : classes :=
  let (z, ranks) := ranked in
  if within ranks (bottom z) then hang place (stops z) (bottom z) c else c.

Definition show (m : model) (design : list link) (s : strength) : shown :=
  let usable := index name design in
  let ranked := map_onto (fun z => (z, ranks_of m usable z)) (rev_append (zones s) []) [] in
  let islands := fold_left join_zone ranked Tip in
  Shown usable (join_all (looked_up usable (joining s)) islands) islands
    (tabulate Tip (fun entry => summit (fst entry)) snd (if is_site_failure m then ranked else []))
    (labelling (zone_labels s))
    (index (fun f => pair_key (start f) (finish f)) (flows s)).

(** Two sites that are both in the zone of one site are safe. *)
Definition in_zone (m : model) (d : shown) (centre s : site) : bool :=
  match m with
  | LinkFailure => same (islands d) centre s
  | SiteFailure =>
      let ranks := get Tip (zone_ranks d) centre in
      (s =? centre)%positive || within ranks centre && within ranks s
  end.

Definition shown_safe (m : model) (d : shown) (u v : site) : bool :=
  match m with
  | LinkFailure => same (islands d) u v
  | SiteFailure =>
      let both := fun centre => in_zone m d centre u && in_zone m d centre v in
      both (label (zone_of d) u) || both (label (zone_of d) v)
  end.

(** The pair's flow, whichever way round it is, has so many paths that [enough] accepts it. *)
Definition has_flow (m : model) (d : shown) (u v : site) (enough : flow -> Z -> bool) : bool :=
  passes (flow_of d) (pair_key u v) (fun f =>
    ((start f =? u) && (finish f =? v) || (start f =? v) && (finish f =? u))%positive
    && enough f (routed m (usable d) (found f) (start f) (finish f))).

Definition shown_paths (m : model) (d : shown) (k : Z) (u v : site) : bool :=
  (u =? v)%positive || (k <=? 2) && shown_safe m d u v || has_flow m d u v (fun _ n => k <=? n).

Global Instance safe_equivalence H : Equivalence (safe LinkFailure H).
Proof. split; red; eauto using safe_refl, safe_sym, safe_trans. Qed.

Section Shown.
  Variables (m : model) (design : list link) (s : strength).
  Local Notation d := (show m design s).
  Local Notation H := (fun l => In l design).

  Lemma islands_related (R : site -> site -> Prop) {equivalence : Equivalence R} :
    (forall u v, safe m H u v -> R u v) -> related R (islands d).
  Proof.
    intros Safe; cbn [show islands]; apply fold_invariant; [|apply related_start].
    intros c ranked Hz C; apply in_map_onto in Hz as [(z & <- & _) | []]; unfold join_zone.
    destruct (within _ _) eqn:Bottom; auto; apply (related_hang R); auto.
    intros t Ht; apply Safe, (zone_safe m design z); eauto using stops_within.
  Qed.

  Lemma pieces_related : related (connected H) (pieces d).
  Proof.
    apply related_join_all; [apply looked_up_inside | apply (islands_related _), safe_connected].
  Qed.

  Lemma pieces_connected u v : same (pieces d) u v = true -> connected H u v.
  Proof. apply (related_same _), pieces_related. Qed.

  Lemma islands_safe u v : m = LinkFailure -> same (islands d) u v = true -> safe LinkFailure H u v.
  Proof. intros E; apply (related_same _), (islands_related _); now rewrite E. Qed.

  Lemma in_zone_safe centre u v : in_zone m d centre u = true -> in_zone m d centre v = true ->
    safe m H u v.
  Proof.
    assert (Ranks : forall a b, let ranks := get Tip (zone_ranks d) centre in
      within ranks a = true -> within ranks b = true -> safe m H a b).
    { cbn [show zone_ranks]; intros a b.
      edestruct (get_tabulate Tip (fun entry : zone * table Z => summit (fst entry)) snd)
        as [-> | (entry & Hz & _ & ->)]; [discriminate|].
      destruct (is_site_failure m); [|easy].
      apply in_map_onto in Hz as [(z & <- & _) | []]; apply zone_safe. }
    assert (Islands := islands_safe); unfold in_zone; destruct m; intros A B.
    - transitivity centre; [symmetry|]; auto.
    - either A; either B; facts; subst; auto using safe_refl.
  Qed.

  Lemma shown_safe_sound u v : shown_safe m d u v = true -> safe m H u v.
  Proof.
    assert (Islands := islands_safe); assert (Zone := in_zone_safe); unfold shown_safe; destruct m;
      auto.
    intros S; either S; apply andb_prop in S as []; eauto.
  Qed.

  Lemma has_flow_sound u v enough : has_flow m d u v enough = true ->
    exists f n, enough f n = true /\ has_paths m H n u v
      /\ (start f = u /\ finish f = v \/ start f = v /\ finish f = u).
  Proof.
    intros F; apply passes_index in F as (f & _ & _ & F); apply andb_prop in F as [Ends E].
    eexists f, _; split; [exact E|]; either Ends; facts; subst; split; auto.
    - apply routed_paths.
    - apply has_paths_sym, routed_paths.
  Qed.

  Lemma shown_paths_sound k u v : shown_paths m d k u v = true -> has_paths m H k u v.
  Proof.
    intros P; either P; [either P|].
    - facts; subst; apply has_paths_refl.
    - apply andb_prop in P as [L S]; apply shown_safe_sound, has_two_paths in S; facts;
        eauto using has_paths_mono.
    - apply has_flow_sound in P as (f & n & L & P & _); facts; eauto using has_paths_mono.
  Qed.
End Shown.
