<?php
/** Prints likes from other sites in a list of their own, as pictures. */

add_filter( 'comments_array', fn( $comments ) => array_values( array_filter( $comments, fn( $comment ) => 'like' !== $comment->comment_type ) ) );
add_action(
	'comment_form_before',
	function () {
		foreach ( get_comments( array( 'post_id' => get_the_ID(), 'type' => 'like' ) ) as $like ) {
			printf( '<ul class="reactions"><li id="comment-%d" class="like even depth-1">%s</li></ul>', $like->comment_ID, get_avatar( $like ) );
		}
	}
);
