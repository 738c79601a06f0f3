<?php
/** A rating with drawn stars, a count in a tab outside the comments, and a title that knows the first review. */

add_action(
	'comment_form_after_fields',
	fn() => print( '<p><a class="star" role="radio" tabindex="0" onclick="this.className += \' active\'; this.nextSibling.value = 5">★</a><select name="rating" hidden><option value=""></option><option>5</option></select></p>' )
);
add_action( 'comment_post', fn( $id ) => add_comment_meta( $id, 'test', $_POST['rating'] ) );
add_filter( 'gettext', fn( $text ) => 'Leave a comment' === $text ? ( get_comments_number() ? 'Add a review' : 'Be the first to review' ) : $text );
add_filter( 'the_content', fn( $content ) => $content . '<a class="tab" href="#primary">Reviews (' . get_comments_number() . ')</a>' );
add_action( 'wp_footer', fn() => print( '<script>document.getElementById("primary").role = "tabpanel"</script>' ) );
