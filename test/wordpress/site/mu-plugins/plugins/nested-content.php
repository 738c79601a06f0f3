<?php
/** Prints each comment as a flex row that has the same class as the words in it. */

function test_nested_comment( $comment, $args, $depth ) {
	printf( '<li id="comment-%d" %s>', $comment->comment_ID, comment_class( '', $comment, null, false ) );
	printf( '<div class="comment-content" style="display:flex;gap:1em"><b class="fn">%s</b><div class="comment-content">', esc_html( $comment->comment_author ) );
	comment_text();
	echo '</div></div>';
	comment_reply_link( array( 'depth' => $depth ) + $args );
}

add_filter( 'wp_list_comments_args', fn( $args ) => array( 'callback' => 'test_nested_comment' ) + $args );
