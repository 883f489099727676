(** What the given design is shown to have: connected pairs, safe pairs, and pairs with more
    paths. *)

From Earwitness Require Export Classes Routes Requirement Zones.

(** [limit] shows that the network has no more paths between the ends than [found]. *)
Record flow := Flow { start : site; finish : site; found : routes; limit : option barrier }.

(** [zone_labels] gives a site the summit of the zone that it is in other than as the bottom. *)
Record strength := Strength { zones : list zone; zone_labels : labels; flows : list flow }.

Record shown := Shown {
  usable : table (option link);
  pieces : classes;
  islands : classes;  (* under link failure *)
  zone_ranks : table (table Z);  (* under site failure, by summit *)
  zone_of : table positive;
  flow_of : table (option flow)
}.

Definition join_zone (ranks : table Z) (z : zone) (c : classes) : classes :=
  if within ranks (summit z)
  then fold_left (fun c s =>
         if within ranks (place s) then unite c (place s) (summit z) else c) (stops z) c
  else c.

Definition show (m : model) (design : list link) (s : strength) : shown :=
  let usable := index name design in
  let by_site := is_site_failure m in
  Shown usable
    (joined_by design)
    (fold_left (fun c z => join_zone (ranks_of LinkFailure usable z) z c)
       (if by_site then [] else zones s) Tip)
    (tabulate Tip summit (ranks_of m usable) (if by_site then zones s else []))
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

  Lemma pieces_connected u v : same (pieces d) u v = true -> connected H u v.
  Proof. apply joined_connected. Qed.

  Lemma islands_safe u v : same (islands d) u v = true -> safe LinkFailure H u v.
  Proof.
    apply (related_same _); cbn [show pieces islands]; apply fold_invariant; [|apply related_start].
    intros c z _ R; unfold join_zone; destruct (within _ _) eqn:Summit; auto.
    apply fold_invariant; auto; intros c' t _ R'; destruct (within _ (place t)) eqn:E; auto.
    apply (related_unite _); eauto using zone_safe.
  Qed.

  Lemma in_zone_safe centre u v : in_zone m d centre u = true -> in_zone m d centre v = true ->
    safe m H u v.
  Proof.
    assert (Ranks : forall a b, let ranks := get Tip (zone_ranks d) centre in
      within ranks a = true -> within ranks b = true -> safe m H a b).
    { cbn [show zone_ranks]; intros a b.
      edestruct (get_tabulate Tip summit (ranks_of m (index name design)))
        as [-> | (z & _ & _ & ->)];
        [discriminate | apply zone_safe]. }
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
