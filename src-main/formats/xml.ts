import { DOMParser, type Element } from '@xmldom/xmldom';
import { messageOf, Refusal } from '../base/refusal';

export type XmlElement = Element;

export function parseXml(text: string): XmlElement {
  // Tools often use these prefixes without declaring them. Elements are found by local name, so any address does.
  const xmlns = { gx: 'urn:gx', xsi: 'urn:xsi', kml: 'urn:kml', atom: 'urn:atom' };
  try {
    const root = new DOMParser({ xmlns, onError: () => undefined }).parseFromString(text.trim(), 'text/xml');
    if (root.documentElement) return root.documentElement;
    throw new Error('it is empty');
  } catch (error) {
    throw new Refusal(
      'damaged',
      `Its XML is damaged or cut short (${messageOf(error).slice(0, 200)}). Get a fresh copy.`,
    );
  }
}

/** All elements of this local name below `parent`, in document order. */
export function descendants(parent: XmlElement, name: string): XmlElement[] {
  return Array.from(parent.getElementsByTagNameNS('*', name));
}

export function child(parent: XmlElement, name: string): XmlElement | undefined {
  return Array.from(parent.childNodes).find((node) => node.localName === name) as XmlElement | undefined;
}

/** The trimmed text at the end of a chain of child names, or "". */
export function textAt(parent: XmlElement | undefined, ...names: string[]): string {
  return names.reduce((element, name) => element && child(element, name), parent)?.textContent?.trim() ?? '';
}

/** NaN when the element is missing or holds no number. */
export function numberAt(parent: XmlElement | undefined, ...names: string[]): number {
  const text = textAt(parent, ...names);
  return text === '' ? NaN : Number(text);
}
