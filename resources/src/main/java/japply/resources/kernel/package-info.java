/** Settings that live both in a file and in the running kernel: its parameters and its modules. */
package japply.resources.kernel;
