/** The only code that knows about a Jupyter kernel. Everything else also works in an ordinary program. */
package multicastlab.notebook;
