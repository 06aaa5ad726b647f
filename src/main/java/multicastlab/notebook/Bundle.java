package multicastlab.notebook;

import java.util.Map;

/** An output that is ready to show: its content by MIME type. */
record Bundle(Map<String, Object> data) {}
