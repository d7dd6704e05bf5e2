/** Whether the user can see a field, now or by scrolling up or down. */
import { coversAmong, isTransparent } from './paint'
import { frameAround, lineage, rootOf } from './tree'

const MIN_SIZE = 12
/** Where a field is probed, as parts of its width and height. Icons often sit at its ends. */
const PROBES = [
  [0.3, 0.35],
  [0.5, 0.5],
  [0.7, 0.65],
] as const
/** Where a field with something on it is probed, across and down. The ends are its border. */
const GRID = [0, 0.25, 0.5, 0.75, 1]
/** More than any one edge has, so a sliver beside a cover is not enough. */
const LEAST_CLEAR = 9
/** How far a label may reach beyond its field, in pixels. */
const OVERHANG = 12

/** A box in a frame's coordinates, in those of the page around that frame. */
function throughFrame(box: DOMRect, frame: Element): DOMRect {
  const outer = frame.getBoundingClientRect()
  const scaleX = outer.width / (frame.clientWidth + 2 * frame.clientLeft)
  const scaleY = outer.height / (frame.clientHeight + 2 * frame.clientTop)
  return new DOMRect(
    outer.x + (frame.clientLeft + box.x) * scaleX,
    outer.y + (frame.clientTop + box.y) * scaleY,
    box.width * scaleX,
    box.height * scaleY,
  )
}

function boxOnPage(element: Element, box = element.getBoundingClientRect()): DOMRect {
  const frame = frameAround(element)
  return frame ? boxOnPage(frame, throughFrame(box, frame)) : box
}

/** A hit test would pass through a cover that takes no clicks. */
function withAllHittable(field: Element, test: () => boolean): boolean {
  const styles = [...new Set(lineage(field).map(rootOf))].map((root) => {
    const style = document.createElement('style')
    style.textContent = '*, ::before, ::after { pointer-events: auto !important }'
    return (root.ownerDocument === null ? root.documentElement : root).appendChild(style)
  })
  try {
    return test()
  } finally {
    for (const style of styles) style.remove()
  }
}

/** A label or an icon, which lies on the field and is not much larger. */
function isDecoration(cover: Element, field: Element, box: DOMRect): boolean {
  // What the field's own wrapper draws over it is generated content, which has no box to read.
  if (cover.contains(field)) return true
  const { left, right, top, bottom, width, height } = cover.getBoundingClientRect()
  const beyond = Math.max(box.left - left, right - box.right, box.top - top, bottom - box.bottom)
  const isSmall = width * height <= (box.width * box.height) / 2
  return beyond <= OVERHANG && (isSmall || cover.textContent.trim() !== '')
}

/** The browser's hit test knows every way of clipping and stacking. Nothing where it is clipped. */
function coversAt(
  element: Element,
  box: DOMRect,
  across: number,
  down: number,
): Element[] | undefined {
  const x = box.x + Math.min(across * box.width, box.width - 1)
  const y = box.y + Math.min(down * box.height, box.height - 1)
  const stack = rootOf(element).elementsFromPoint(x, y)
  const depth = stack.indexOf(element)
  return depth < 0 ? undefined : coversAmong(stack.slice(0, depth))
}

/** Its middle is clear, or has only decoration on it, round which the field can still be seen. */
function isUncovered(element: Element, box: DOMRect): boolean {
  const middle = PROBES.map(([across, down]) => coversAt(element, box, across, down))
  if (!middle.every((covers) => covers !== undefined)) return false
  const covers = middle.flat()
  if (covers.length === 0) return true
  if (!covers.every((cover) => isDecoration(cover, element, box))) return false
  const around = GRID.flatMap((across) => GRID.map((down) => coversAt(element, box, across, down)))
  return around.filter((found) => found?.length === 0).length >= LEAST_CLEAR
}

function isOnTop(element: Element, box = element.getBoundingClientRect()): boolean {
  if (!isUncovered(element, box)) return false
  const frame = frameAround(element)
  return frame === undefined || isOnTop(frame, throughFrame(box, frame))
}

function userCanScroll(element: Element): boolean {
  const { scrollingElement, documentElement, body } = element.ownerDocument
  if (element !== scrollingElement) return /auto|scroll/.test(getComputedStyle(element).overflowY)
  return [documentElement, body].every(
    (part) => !/hidden|clip/.test(getComputedStyle(part).overflowY),
  )
}

/** All is put back before the page is next drawn. */
function isOnTopWhenScrolledTo(field: Element): boolean {
  const places = lineage(field).map((box) => ({ box, left: box.scrollLeft, top: box.scrollTop }))
  field.scrollIntoView({ block: 'center', behavior: 'instant' })
  for (const { box, left, top } of places) {
    box.scrollTo({ left, top: userCanScroll(box) ? box.scrollTop : top, behavior: 'instant' })
  }
  const result = isOnTop(field)
  for (const { box, left, top } of places) box.scrollTo({ left, top, behavior: 'instant' })
  return result
}

export function isVisible(field: Element): boolean {
  const { width, height } = boxOnPage(field)
  const isDrawn = width >= MIN_SIZE && height >= MIN_SIZE && !isTransparent(field)
  return isDrawn && withAllHittable(field, () => isOnTop(field) || isOnTopWhenScrolledTo(field))
}

/**
 * Those on the screen, and those that follow on from it with less than a screen between them. A page
 * can put a field so far down that nobody would scroll there.
 */
export function withinReach<Field extends Element>(fields: Field[]): Field[] {
  const tops = new Map(fields.map((field) => [field, boxOnPage(field).top]))
  const sorted = [...tops.values()].sort((one, other) => one - other)
  const lowest = sorted.reduce(
    (end, top) => (top > end && top - end < innerHeight ? top : end),
    innerHeight,
  )
  const highest = sorted.reduceRight(
    (end, top) => (top < end && end - top < innerHeight ? top : end),
    0,
  )
  return [...tops].filter(([, top]) => top >= highest && top <= lowest).map(([field]) => field)
}
