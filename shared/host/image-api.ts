/** The host's calls that bring images into a project's folder. */
export interface ImageApi {
  /**
   * Checks an image and copies it beside the project, never over another file. Gives the name that it has there: that
   * of an identical file, or a free one. Refused for an example, which has no folder of its own.
   */
  addImage(request: { handle: string; name: string; base64: string }): { name: string };
}

export const MAX_IMAGE_MB = 64;

export const NO_IMAGE_FOLDER = 'This project has no folder of its own yet. Save it first: images are files beside it.';

/** Why a file cannot be added, as far as its name and size tell. */
export function droppedImageFault(name: string, size: number): string | undefined {
  if (!/\S\.(png|jpe?g|svg|bmp|gif|ico)$/i.test(name)) return `${name} is not a PNG, JPEG, SVG, BMP, GIF or ICO image.`;
  return size > MAX_IMAGE_MB * 2 ** 20 ? `${name} is larger than the limit of ${MAX_IMAGE_MB} MB.` : undefined;
}
