export const CORE_GROUP = 'core';
/** Stands for the group of addresses such as `/healthz`, which are no resources. */
export const NO_RESOURCE = 'non-resource URLs';

/** The resources of Kubernetes itself. Another group may use the same name, as `metrics.k8s.io` does `nodes`. */
const BUILT_IN = {
  [CORE_GROUP]:
    'pod node service secret configmap namespace endpoint serviceaccount persistentvolume persistentvolumeclaim ' +
    'replicationcontroller resourcequota limitrange event',
  apps: 'deployment statefulset daemonset replicaset',
  batch: 'job cronjob',
  autoscaling: 'horizontalpodautoscaler',
  policy: 'poddisruptionbudget',
  'networking.k8s.io': 'ingress networkpolicy',
  'rbac.authorization.k8s.io': 'role rolebinding clusterrole clusterrolebinding',
  'storage.k8s.io': 'storageclass',
};

const HOMES = new Map(
  Object.entries(BUILT_IN).flatMap(([group, names]) => names.split(' ').map((name) => [name, group] as const)),
);

const isGroup = (section: string): boolean =>
  Object.hasOwn(BUILT_IN, section) || /^[a-z\d-]+(\.[a-z\d-]+)+$/.test(section);

/**
 * Whether an answer about an API group can be about a capability. An imported catalog has the group as the section.
 * `kind` is the capability's resource in the singular, without its subresource.
 */
export function isInGroup(
  group: string,
  { resource = '', section = '' }: { resource?: string; section?: string },
  kind: string,
): boolean {
  if (resource.startsWith('/') || group === NO_RESOURCE) return resource.startsWith('/') && group === NO_RESOURCE;
  const own = isGroup(section) ? section : HOMES.get(kind);
  return group === '*' || own === undefined || own === group;
}
