<?php
/** Prints each comment's date in the markup that the setting `dateMarkup` has, with {date} and {url}. */

function test_dated_comment( $comment, $args, $depth ) {
	$values = array(
		'{date}' => get_comment_date( test_setting( 'dateFormat' ) ?? 'F j, Y \a\t g:i a' ),
		'{url}'  => get_comment_link(),
	);
	printf( '<li id="comment-%d" %s>', $comment->comment_ID, comment_class( '', $comment, null, false ) );
	printf( '<div class="meta"><b class="fn">Ann</b> %s</div><div class="comment-content">', strtr( test_setting( 'dateMarkup' ), $values ) );
	comment_text();
	echo '</div>';
}

add_filter( 'wp_list_comments_args', fn( $args ) => array( 'callback' => 'test_dated_comment' ) + $args );
