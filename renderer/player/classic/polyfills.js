// What the player uses and the oldest supported browsers lack. As a classic script, it runs before any module does.
{
  const add = (target, methods) => {
    for (const [name, value] of Object.entries(methods))
      if (!(name in target)) Object.defineProperty(target, name, { value, writable: true, configurable: true });
  };

  const reading = {
    at(index) {
      const whole = Math.trunc(index) || 0;
      return this[whole < 0 ? whole + this.length : whole];
    },
  };
  const searching = {
    findLastIndex(test) {
      let index = this.length - 1;
      while (index >= 0 && !test(this[index], index, this)) index--;
      return index;
    },
    findLast(test) {
      return this[this.findLastIndex(test)];
    },
  };
  const copying = {
    toReversed() {
      return this.slice().reverse();
    },
    toSorted(compare) {
      return this.slice().sort(compare);
    },
    with(index, value) {
      if (index >= this.length || index < -this.length) throw new RangeError(`Invalid index: ${index}`);
      const copy = this.slice();
      copy[index < 0 ? index + this.length : index] = value;
      return copy;
    },
  };
  add(String.prototype, reading);
  for (const list of [Array.prototype, Object.getPrototypeOf(Uint8Array.prototype)])
    add(list, { ...reading, ...searching, ...copying });
  add(Array.prototype, {
    toSpliced(...change) {
      const copy = this.slice();
      copy.splice(...change);
      return copy;
    },
  });
  add(Object, { hasOwn: (object, key) => Object.getOwnPropertyDescriptor(object, key) !== undefined });

  add(AbortSignal, {
    timeout(milliseconds) {
      const controller = new AbortController();
      setTimeout(() => controller.abort(), milliseconds);
      return controller.signal;
    },
  });

  add(CanvasRenderingContext2D.prototype, {
    // The painter gives one radius.
    roundRect(x, y, width, height, radius) {
      const [left, right] = [Math.min(x, x + width), Math.max(x, x + width)];
      const [top, bottom] = [Math.min(y, y + height), Math.max(y, y + height)];
      const fitting = Math.min(radius, (right - left) / 2, (bottom - top) / 2);
      this.moveTo(left + fitting, top);
      this.arcTo(right, top, right, bottom, fitting);
      this.arcTo(right, bottom, left, bottom, fitting);
      this.arcTo(left, bottom, left, top, fitting);
      this.arcTo(left, top, right, top, fitting);
      this.closePath();
    },
  });

  for (const name of ['role', 'ariaHasPopup', 'ariaHidden', 'ariaLabel', 'ariaModal', 'ariaPressed', 'ariaSelected']) {
    const attribute = name.replace('aria', 'aria-').toLowerCase();
    if (name in Element.prototype) continue;
    Object.defineProperty(Element.prototype, name, {
      get() {
        return this.getAttribute(attribute);
      },
      set(value) {
        if (value === null || value === undefined) this.removeAttribute(attribute);
        else this.setAttribute(attribute, value);
      },
    });
  }
}
