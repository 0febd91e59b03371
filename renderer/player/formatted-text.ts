import DOMPurify from 'dompurify';

const TAGS = [
  'b strong i em u s sub sup small big mark code font span',
  'br hr p div pre h1 h2 h3 h4 h5 h6 ul ol li table thead tbody tr th td',
].flatMap((names) => names.split(' '));
const ATTRIBUTES = ['color', 'colspan', 'rowspan', 'style'];
/** None of these takes a URL, or moves or sizes anything. */
const STYLES = ['color', 'background-color', 'font-weight', 'font-style', 'text-decoration-line', 'text-align'];

/** A project's HTML with nothing left but text and its formatting. */
export function formattedText(html: string): DocumentFragment {
  const fragment =
    DOMPurify.sanitize(html, {
      ALLOWED_TAGS: TAGS,
      ALLOWED_ATTR: ATTRIBUTES,
      ALLOW_ARIA_ATTR: false,
      ALLOW_DATA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  for (const styled of fragment.querySelectorAll<HTMLElement>('[style]')) {
    const kept = STYLES.map((name) => [name, styled.style.getPropertyValue(name)] as const);
    styled.removeAttribute('style');
    for (const [name, value] of kept) styled.style.setProperty(name, value);
  }
  return fragment;
}
