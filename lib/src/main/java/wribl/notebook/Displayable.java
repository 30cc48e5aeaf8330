package wribl.notebook;

import java.util.Map;

/** Something that draws itself when it is the last value of a notebook's cell. */
public interface Displayable {
  /**
   * Its forms by MIME type: always {@code text/plain}, and any of {@code text/latex}, {@code
   * text/html} and {@code image/png} (a Base64 string). The reader's program picks the richest.
   */
  Map<String, Object> mimeBundle();
}
