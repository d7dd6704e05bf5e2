import browser from 'webextension-polyfill'

/** In CSS pixels. A prompt is laid out to fit this without scrolling. */
const PAGE = { width: 480, height: 700 }

/** Both browsers give the corner of the usable screen, but TypeScript's types lack it. */
const usable: Screen & { availLeft?: number; availTop?: number } = screen

/** Along one axis: grows the window by what its page lacks, as far as the screen allows. */
function grow(start: number, size: number, lacking: number, from: number, room: number): number[] {
  const grown = Math.min(size + Math.ceil(lacking), room)
  if (grown <= size) return [start, size]
  return [Math.max(from, Math.min(start, from + room - grown)), grown]
}

/**
 * The worker can only name the outer size of the prompt window. What the frame and the zoom leave
 * of it, and how large the screen is, only the page can tell.
 */
export async function fitPromptWindow(): Promise<void> {
  const [frame, zoom] = await Promise.all([browser.windows.getCurrent(), browser.tabs.getZoom()])
  // The same page in an ordinary tab must not resize the user's window.
  if (frame.type !== 'popup' || frame.id === undefined) return
  const { availLeft = 0, availTop = 0, availWidth, availHeight } = usable
  const { left: x = 0, top: y = 0, width: across = 0, height: down = 0 } = frame
  const [left, width] = grow(x, across, (PAGE.width - innerWidth) * zoom, availLeft, availWidth)
  const [top, height] = grow(y, down, (PAGE.height - innerHeight) * zoom, availTop, availHeight)
  if (width === across && height === down) return
  await browser.windows.update(frame.id, { left, top, width, height })
}
