(** The rows of a dual proof about the whole network, over the rings and spurs of Roots.v. *)

From Earwitness Require Export Duals Excuses Roots Stakes.

Inductive whole_rule :=
| AtMostOne (variable : positive)
| Reached (region : positive) (s : site)
| Climbed (s : site) (heights : list (site * positive))
| Spared (region : positive) (n : need) (k : Z) (failed : list cause) (walk : list positive)
| Spent (variables : list positive)
| Divided (terms : list (positive * positive)) (divisor : positive).

(** The roots are the sources and [more_roots], which are required whatever is given up.
    The leaves count the objective in whole steps. *)
Record whole := Whole {
  more_roots : list site;
  whole_prospects : prospects;
  whole_growths : list growth;
  whole_rules : list (positive * whole_rule);
  whole_nodes : list node;
  whole_step : positive
}.

Record frame := Frame {
  tables : catalogue;
  asked : requirement;
  at_stake : key_set;
  firm_set : key_set;  (* the sites that are required whatever is given up *)
  view : outlook;
  all_roots : list site;
  root_set : key_set;
  rooted : key_set;  (* the pieces of the network that hold a root *)
  whole_regions : table region;
  rootless : table bool  (* regions that hold none *)
}.

Definition rootless_regions (roots : key_set) (gs : list growth) : table bool :=
  fold_left (fun t g =>
    put true t (region_number g)
      (get true t (base g) && all (fun s => negb (member roots s)) (added g))) gs Tip.

Definition frame_of (p : problem) (c : catalogue) (r : requirement) (w : whole) : frame :=
  let o := outlook_of p c (whole_prospects w) in
  let always :=
    if is_empty (stakes p) then required_set r else set_of (required_sites (firm p)) in
  let roots := select (member always) (more_roots w) (sources p) in
  let root_set := set_of roots in
  Frame c r (set_of (staked_sites p)) always o roots root_set (classes_of (pieces (alone o)) roots)
    (regions_of (incidence (links p)) (whole_growths w))
    (rootless_regions root_set (whole_growths w)).

(** The variable of a spur into the side of [s]. *)
Definition towards (inside : site -> bool) (s : site) (l : link) : positive :=
  if eqb (inside (one l)) (inside s) then back_variable l else forth_variable l.

(** A row that need not hold if [s] is given up, which its variable says. *)
Definition unless_given_up (s : site) (r : row) : row :=
  Row ((site_variable s, at_least r) :: coefficients r) (at_least r).

(** How far a link rises, and the variable of its spur uphill. *)
Definition rise (height : site -> Z) (l : link) : Z :=
  height (one l) + height (other l) - 2 * Z.min (height (one l)) (height (other l)).

Definition uphill (height : site -> Z) (l : link) : positive :=
  if height (one l) <? height (other l) then forth_variable l else back_variable l.

Definition spent_row (p : problem) (variables : list positive) : row :=
  match budget p with
  | Some most =>
      let listed := set_of variables in
      let paid := select (fun term => member listed (fst term)) (prices (links p)) [] in
      Row (add_terms fst (fun term => 0 - snd term) paid []) (- most)
  | None => nothing
  end.

Definition whole_costs (p : problem) : form :=
  let paid := match budget p with Some _ => [] | None => prices (links p) end in
  add_terms (fun s => site_variable (staked s)) worth (stakes p) paid.

Section Check.
  Variables (p : problem) (fr : frame).

  (** All of these roots are on the other side of the region's cut than [s]. *)
  Definition far_from (number : positive) (s : site) (roots : list site) : bool :=
    let set := inside (get nowhere (whole_regions fr) number) in
    let own := member set s in
    own && get true (rootless fr) number || all (fun r => xorb (member set r) own) roots.

  Definition must_reach (s : site) : bool :=
    member (required_set (asked fr)) s && leads_to (pieces (alone (view fr))) (rooted fr) s.

  Definition reach_row (number : positive) (s : site) : row :=
    let r := get nowhere (whole_regions fr) number in
    if must_reach s && far_from number s (all_roots fr)
    then Row (add_terms (towards (member (inside r)) s) (fun _ => 2) (boundary r)
                (ring_links (boundary r))) 2
    else nothing.

  (** The sum of the reach rows of all levels, from the roots at height 0 up to [s]. *)
  Definition climb_row (s : site) (heights : list (site * positive)) : row :=
    let height := get 0 (tabulate 0 fst (fun e => Zpos (snd e)) heights) in
    if must_reach s && (0 <=? height s) && all (fun r => height r =? 0) (all_roots fr) then
      let sloping := select (fun l => 0 <? rise height l) (links p) [] in
      Row (add_terms (uphill height) (fun l => 2 * rise height l) sloping
            (add_terms ring_variable (rise height) sloping [])) (2 * height s)
    else nothing.

  Definition is_cut (number : positive) (n : need) : bool :=
    match n with
    | Between u v =>
        let side := member (inside (get nowhere (whole_regions fr) number)) in
        xorb (side u) (side v)
    | Supplied u => far_from number u (sources p)
    end.

  Definition must_survive (n : need) (k : Z) (failed : list failure) (walk : list positive)
      : bool :=
    let c := tables fr in
    is_asked p (asked fr) (supply_set c) n k && all (spares_site c failed) (ends n)
    && (negb (where_possible p) || has_level (network_levels (view fr)) k n)
    && (negb (except_unavoidable p) || (k <=? 2) && network_survives c (view fr) n failed walk).

  (** The need does not have to survive this link's failure. *)
  Definition is_sturdy (n : need) (k : Z) (l : link) : bool :=
    (k <=? 1) || is_safe (tables fr) l
    || except_unavoidable p && negb (is_no_bridge (survive p) (view fr) n l).

  Definition leads_to_root (n : need) : bool :=
    match n with Between _ v => member (root_set fr) v | Supplied _ => true end.

  Definition spared_row (number : positive) (n : need) (k : Z) (failed : list failure)
      (walk : list positive) : row :=
    let r := get nowhere (whole_regions fr) number in
    let left := k - how_many failed in
    if (1 <=? left) && is_cut number n && must_survive n k failed walk then
      let spared := select (is_spared (tables fr) failed) (boundary r) [] in
      let sturdy := select (is_sturdy n k) spared [] in
      let side := member (inside r) in
      let two_way := if leads_to_root n then [] else sturdy in
      Row (add_terms (leaving (side (origin n)) side) (fun _ => left) two_way
            (add_terms (towards side (origin n)) (fun _ => left) sturdy
               (add_terms ring_variable (fun _ => left - 1) sturdy (ring_links spared)))) left
    else nothing.

  Definition waivable (s : site) (r : row) : row :=
    if member (at_stake fr) s then unless_given_up s r else r.

  (** A row that holds as long as [s] is required. *)
  Definition while_required (s : site) (r : row) : row :=
    if member (firm_set fr) s then r else waivable s r.

  Definition whole_row (earlier : table row) (r : whole_rule) : row :=
    match r with
    | AtMostOne variable => Row [(variable, -1)] (-1)
    | Reached number s => while_required s (reach_row number s)
    | Climbed s heights => while_required s (climb_row s heights)
    | Spared number n k named walk =>
        let plain := spared_row number n k (failures_of (tables fr) named) walk in
        match n with Supplied u => waivable u plain | Between _ _ => plain end
    | Spent variables => spent_row p variables
    | Divided terms divisor => rounded earlier terms divisor
    end.
End Check.

Definition check_whole (p : problem) (c : catalogue) (r : requirement) (w : whole) (bound : Z)
    : bool :=
  let fr := frame_of p c r w in
  let rows := fold_left (fun rows rule =>
    put nothing rows (fst rule) (whole_row p fr rows (snd rule))) (whole_rules w) Tip in
  let steps := add_terms fst (fun term => snd term / Zpos (whole_step w)) (whole_costs p) [] in
  proves (fun _ => 1) (Objective steps nothing) rows
    (round_up bound (whole_step w)) (whole_nodes w).

Lemma rootless_sound around roots gs s : member roots s = true -> forall number,
  get true (rootless_regions roots gs) number = true ->
  member (inside (get nowhere (regions_of around gs) number)) s = false.
Proof.
  intros Root; unfold rootless_regions, regions_of; induction gs as [|g r IH] using rev_ind; auto.
  intros number; rewrite !fold_left_app; cbn [fold_left]; rewrite !get_put.
  destruct (_ =? _)%positive; auto; intros C; apply andb_prop in C as [Base Added].
  cbn [grow inside]; rewrite member_add_all, IH by auto; apply not_true_is_false; intros L.
  apply listed_in, (all_in Added) in L; now rewrite Root in L.
Qed.
