/** The texts on the page that do not fit where they are drawn. Each choice of a list counts, chosen or not. */
export function cutOff(page) {
  return page.evaluate(() => {
    const ARROW = 20;
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    const found = [];
    for (const list of document.querySelectorAll('select')) {
      if (!list.checkVisibility()) continue;
      const { font, paddingLeft, paddingRight } = getComputedStyle(list);
      context.font = font;
      const room = list.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight) - ARROW;
      found.push(...[...list.options].map(({ text }) => text).filter((text) => context.measureText(text).width > room));
    }

    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const range = document.createRange();
    while (texts.nextNode()) {
      const { parentElement, data } = texts.currentNode;
      if (!data.trim() || parentElement.closest('select') || !parentElement.checkVisibility()) continue;
      range.selectNode(texts.currentNode);
      const { left, right } = range.getBoundingClientRect();
      for (let holder = parentElement; holder; holder = holder.parentElement) {
        const box = holder.getBoundingClientRect();
        if (left >= box.left - 1 && right <= box.right + 1) continue;
        found.push(data);
        break;
      }
    }
    return found;
  });
}
