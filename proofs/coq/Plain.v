(** Simpler definitions, for problems in which links and sites fail one by one, between pairs.
    Agreement.v proves that they say the same as the specification there. *)

From Earwitness Require Export Spec.

Definition is_empty {A} (items : list A) : bool := match items with [] => true | _ => false end.

Definition is_plain (p : problem) : bool :=
  is_empty (risks p) && is_empty (safe_links p) && is_empty (safe_sites p)
  && is_empty (sources p) && is_empty (supply p) && negb (except_unavoidable p).

Inductive outage := Link (l : link) | Site (s : site).

(** A link can fail in both models. A site can fail only in one, unless it is of the pair. *)
Definition can_fail (m : model) (u v : site) (f : outage) : Prop :=
  match f with
  | Link _ => True
  | Site s => m = SiteFailure /\ s <> u /\ s <> v
  end.

(** Under site failure the copies of a link fail together, so they are one path. *)
Definition breaks (m : model) (f : outage) (l : link) : Prop :=
  match f, m with
  | Site s, _ => one l = s \/ other l = s
  | Link failed, LinkFailure => l = failed
  | Link failed, SiteFailure => joins l (one failed) (other failed)
  end.

(** Two sites have k paths if they stay connected after any fewer than k failures. *)
Definition has_paths (m : model) (usable : link -> Prop) (k : Z) (u v : site) : Prop :=
  forall failed : list outage,
    size failed < k ->
    (forall f, In f failed -> can_fail m u v f) ->
    connected (fun l => usable l /\ forall f, In f failed -> ~ breaks m f l) u v.

Definition asks_pair (p : problem) (u v : site) (k : Z) : Prop :=
  (In u (critical_sites p) /\ In v (critical_sites p) /\ k = paths p)
  \/ In (Demand u v k) (pairs p).

(** With [where_possible], a pair needs no more paths than the network gives it. *)
Definition satisfied (p : problem) (usable : link -> Prop) (u v : site) (k : Z) : Prop :=
  forall j, j <= k ->
    (where_possible p = true -> has_paths (survive p) (offered p) j u v) ->
    has_paths (survive p) usable j u v.

Record plain_feasible (p : problem) (design : list positive) : Prop := {
  keeps_built : forall l, In l (links p) -> existing l = true -> keeps design l = true;
  connects_required : forall u v, required p u -> required p v ->
    connected (offered p) u v -> connected (kept p design) u v;
  protects_pairs : forall u v k, asks_pair p u v k -> satisfied p (kept p design) u v k
}.
