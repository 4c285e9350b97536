/** Gives a function that tells the most triangles that the page has drawn in one call. Call it before the page opens. */
export async function watchTriangles(page) {
  await page.addInitScript(() => {
    window.triangles = 0;
    for (const name of ['drawElements', 'drawElementsInstanced'])
      spy(WebGL2RenderingContext.prototype, name, ([, count]) => {
        triangles = Math.max(triangles, count / 3);
      });
  });
  return () => page.evaluate(() => triangles);
}
