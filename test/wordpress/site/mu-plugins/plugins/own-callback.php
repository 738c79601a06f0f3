<?php
/** Prints comments as many themes do: with a callback that reads the depth setting itself, and an empty wrapper where there is no link. */

add_filter(
	'wp_list_comments_args',
	fn( $args ) => array(
		'callback' => function ( $comment, $args, $depth ) {
			printf( '<li %s id="li-comment-%2$d"><div id="comment-%2$d"><cite class="fn">%3$s</cite><div class="comment-text">', comment_class( '', null, null, false ), $comment->comment_ID, get_comment_author() );
			comment_text();
			echo '</div><div class="reply">';
			comment_reply_link( array( 'depth' => $depth, 'max_depth' => get_option( 'thread_comments_depth' ) ) );
			echo '</div></div>';
		},
	) + $args
);
