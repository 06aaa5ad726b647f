/** Internal: finds the files that Python packages bring. Start at {@code PythonPackages}. It uses the JDK alone. */
package multicastlab.network.io.internal.python;
