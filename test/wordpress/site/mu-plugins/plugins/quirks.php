<?php
/** Habits of real themes and plugins, on a page that has to be rendered as itself to come out right. */

// Prints nothing while it takes the request for a post, as a plugin for likes does.
add_filter( 'comment_text', fn( $text ) => isset( $_REQUEST['comment'] ) ? $text : "$text<button class=like>Like</button>" );
add_action( 'comment_form', fn() => printf( '<input type="hidden" name="here" value="%s"><a href="/?back=%s">Back</a>', esc_attr( $_SERVER['REQUEST_URI'] ), rawurlencode( add_query_arg( 'x', 1 ) ) ) );
// Sends a page whose address lacks the language to the one that has it.
if ( test_setting( 'language' ) ) {
	add_action( 'template_redirect', fn() => str_contains( $_SERVER['REQUEST_URI'], '.php' ) && wp_redirect( '/de/not-found' ) && exit );
}
if ( test_setting( 'ownTheme' ) ) {
	foreach ( array( 'template_directory', 'stylesheet_directory' ) as $test_hook ) {
		add_filter( $test_hook, fn() => __DIR__ . '/quirks/' . test_setting( 'ownTheme' ) );
	}
}
