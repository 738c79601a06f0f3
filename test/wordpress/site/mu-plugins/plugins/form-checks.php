<?php
/** Judges new comments through the form's hooks, without reading the form. */

add_action( 'pre_comment_on_post', fn( $id ) => 'Locked' === get_the_title( $id ) && wp_die( 'This post is locked.', 403 ) );
add_filter(
	'preprocess_comment',
	function ( $comment ) {
		if ( str_contains( $comment['comment_content'], 'rude' ) || 'Banned' === $comment['comment_author'] ) {
			wp_die( 'Not like that.', 403 );
		}
		return array( 'comment_content' => str_replace( 'darn', 'd**n', $comment['comment_content'] ) ) + $comment;
	}
);
