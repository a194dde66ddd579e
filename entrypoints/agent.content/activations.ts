import { frameTraitsOf, type Activation } from '@/shared/page/sight';
import type { LiveControl } from './agent-types';
import { closestWhere, isWithin, parentOf, targetOf } from './scan/dom';
import type { Place } from './scan/places';
import type { Registry } from './scan/registry';
import { isUserInput } from './user-input';

export const ACTIVATING_EVENTS = ['pointerdown', 'click', 'keydown', 'change'] as const;

export interface Activations {
  latest: () => Activation | undefined;
  /** Follows an event. Gives the control that it activates, and the one on whose behalf. */
  hear: (event: Event, registry: Registry) => { control: LiveControl; subject: LiveControl } | undefined;
  openerOf: (element: Element, place: Place, before: LiveControl | undefined) => LiveControl | undefined;
  /** What appears from now on is not the last activation's doing. Gives the control that was activated. */
  close: () => LiveControl | undefined;
}

const SAME_GESTURE_MS = 1000;

export function isActivating(event: Event): boolean {
  if (event instanceof KeyboardEvent) return event.key === 'Enter' || event.key === ' ';
  return event.type !== 'pointerdown' || (event as PointerEvent).button === 0;
}

/** The outermost element that shows the pointing hand around a click, which is how a script-only control looks. */
function clickable(target: Element): Element | undefined {
  const hasHand = (element: Element | null): boolean =>
    element !== null && getComputedStyle(element).cursor === 'pointer';
  return hasHand(target) ? closestWhere(target, (at) => !hasHand(parentOf(at))) : undefined;
}

/** A button in a dialog acts for the control that opened the dialog, unless it has a capability of its own. */
function subjectOf(control: LiveControl): LiveControl {
  const { opener, bound, traits } = control;
  if (!opener || traits.popup !== 'dialog') return control;
  const isOwnAction =
    bound?.id && opener.bound?.id && JSON.stringify(bound.requires) !== JSON.stringify(opener.bound.requires);
  return isOwnAction || (bound && !opener.bound && opener.element.hasAttribute('aria-expanded'))
    ? control
    : subjectOf(opener);
}

export function createActivations(): Activations {
  let latest: Activation | undefined;
  let revealing: LiveControl | undefined;
  const popupOpeners = new WeakMap<Element, LiveControl>();

  return {
    latest: () => latest,
    hear(event, registry) {
      // Scripts click on the user's behalf, as on a hidden file input or a download link.
      if (!isUserInput(event) && latest && Date.now() - latest.at < SAME_GESTURE_MS) return undefined;
      const target = targetOf(event);
      let control = target && registry.controlAround(target);
      const hand = !control && target && event.type === 'pointerdown' ? clickable(target) : undefined;
      if (hand && !hand.querySelector('button,a[href],input')) control = registry.adopt(hand);
      if (!control) {
        // A menu that opens on the press takes the click that follows, so only a new press ends an activation.
        if (event.type === 'pointerdown' || event.type === 'keydown') latest = revealing = undefined;
        return undefined;
      }
      const isTyping =
        /box$/.test(control.traits.role) &&
        control.traits.role !== 'checkbox' &&
        event instanceof KeyboardEvent &&
        event.key === ' ';
      if (isTyping || (event.type === 'change' && control.traits.role === 'textbox')) return undefined;
      const subject = subjectOf(control);
      revealing = control;
      latest = {
        key: subject.key,
        bindingId: subject.bound?.id,
        control: subject.traits,
        frame: frameTraitsOf(registry.setting() ?? { url: location.href, title: '', heading: '' }),
        through: control === subject ? undefined : { role: control.traits.role, name: control.traits.name },
        href: control.traits.href,
        at: Date.now(),
      };
      return { control, subject };
    },
    openerOf(element, { popup }, before) {
      if (before) return before.opener;
      if (!popup) return revealing?.element === element ? undefined : revealing;
      if (revealing && !isWithin(revealing.element, popup.element) && !isWithin(element, revealing.element))
        popupOpeners.set(popup.element, revealing);
      const isSubmenu = revealing?.traits.popup === 'menu' && popup.kind === 'menu';
      return (isSubmenu && revealing?.element !== element && revealing) || popupOpeners.get(popup.element);
    },
    close() {
      const control = revealing;
      revealing = undefined;
      return control;
    },
  };
}
