<?php
/** Habits of real themes and plugins, on a page that has to be rendered as itself to come out right. */

// Prints nothing while it takes the request for a post, as a plugin for likes does.
add_filter( 'comment_text', fn( $text ) => isset( $_REQUEST['comment'] ) ? $text : "$text<button class=like>Like</button>" );
add_action( 'comment_form', fn() => printf( '<input type="hidden" name="here" value="%s"><a href="/?back=%s">Back</a>', esc_attr( $_SERVER['REQUEST_URI'] ), rawurlencode( add_query_arg( 'x', 1 ) ) ) );
// Knows the language from the address, and finds no post in another.
add_filter( 'posts_where', fn( $where ) => str_contains( $_SERVER['REQUEST_URI'], 'wp-comments-post' ) ? ' AND 0' : $where );
add_filter( 'single_template', fn( $template ) => test_setting( 'ownTemplate' ) ? __DIR__ . '/quirks/single.php' : $template );
add_filter( 'comments_template', fn( $file ) => str_ends_with( $file, '/templates/comments.php' ) ? __DIR__ . '/quirks/comments.php' : $file );
