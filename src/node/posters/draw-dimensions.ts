/** Runs in the page: draws a scene's dimensions, as they show now, on a copy of its picture. `frame` is where that is. */
export function drawDimensions(scene: Element, pen: CanvasRenderingContext2D, frame: DOMRect): void {
  for (const line of scene.querySelectorAll('[data-leaders] [data-dimension]')) {
    const { opacity, stroke } = getComputedStyle(line);
    const path = new Path2D(line.getAttribute('d') ?? '');
    Object.assign(pen, { globalAlpha: Number(opacity), strokeStyle: stroke, fillStyle: stroke });
    pen.fill(path);
    pen.stroke(path);
  }
  for (const label of scene.querySelectorAll('[data-measure][data-shown]')) {
    const { backgroundColor, color, borderTopLeftRadius, fontStyle, fontWeight, fontSize, fontFamily } =
      getComputedStyle(label);
    const { left, top, width, height } = label.getBoundingClientRect();
    const [x, y] = [left - frame.left, top - frame.top];
    Object.assign(pen, { globalAlpha: 1, fillStyle: backgroundColor });
    pen.beginPath();
    pen.roundRect(x, y, width, height, Number.parseFloat(borderTopLeftRadius));
    pen.fill();
    const font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
    Object.assign(pen, { font, fillStyle: color, textAlign: 'center', textBaseline: 'middle' });
    pen.fillText(label.textContent.trim(), x + width / 2, y + height / 2, width);
  }
}
