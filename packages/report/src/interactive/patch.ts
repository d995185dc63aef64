/**
 * As setting `innerHTML`, but the elements that stay the same stay in place. The browser then need
 * not lay out and paint a plot's axes and legend again when only its curves have moved.
 */
export function patchMarkup(parent: Element, markup: string): void {
  const fresh = parent.cloneNode() as Element;
  fresh.innerHTML = markup;
  patchChildren(parent, fresh);
}

function patchChildren(shown: Node, fresh: Node): void {
  const [olds, news] = [[...shown.childNodes], [...fresh.childNodes]];
  news.forEach((node, k) => {
    const old = olds.at(k);
    if (!old) shown.appendChild(node);
    else if (old.isEqualNode(node)) return;
    else if (old.cloneNode().isEqualNode(node.cloneNode())) patchChildren(old, node);
    else old.replaceWith(node);
  });
  for (const old of olds.slice(news.length)) old.remove();
}
