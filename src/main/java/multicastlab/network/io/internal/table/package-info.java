/**
 * Finds the header, the wanted columns and the rows of data in a table. Start at {@code ParsedTable}. Uses {@code
 * fault}, {@code text} and {@code cell}.
 */
package multicastlab.network.io.internal.table;
