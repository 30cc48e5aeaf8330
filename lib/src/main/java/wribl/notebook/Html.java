package wribl.notebook;

/** Keeps text from being read as markup. */
public final class Html {
  private Html() {}

  /** The text, safe inside an element or a quoted attribute. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
