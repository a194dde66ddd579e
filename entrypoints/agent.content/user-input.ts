const made = new WeakSet<Event>();

/** Sends an event on an audit's behalf. False if the page cancelled it. */
export function dispatchAsUser(target: EventTarget, event: Event): boolean {
  made.add(event);
  // A form's fields shadow its methods by their names.
  return EventTarget.prototype.dispatchEvent.call(target, event);
}

/** The user caused the event, or an audit in the user's place, and not one of the page's scripts. */
export const isUserInput = (event: Event): boolean => event.isTrusted || made.has(event);
